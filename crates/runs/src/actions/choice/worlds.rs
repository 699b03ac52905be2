//! The worlds that a core leaves open, and the actions that are enabled in them.
//!
//! A world is the initial values, which words are ever given, and whether any message is lost. There
//! may be 2⁷⁷, so they are taken a `Family` at a time and counted.

use corescope_model::{Execution, Node, Process, ProcessSet};
use itertools::Itertools;

use super::Choice;
use super::condition::{Family, Tallies};
use crate::actions::fixed::ones;

/// What is settled about the world, among the things that a choice speaks of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Known {
    pub n: usize,
    /// Those whose initial values are open, and of the others those that start with 1.
    pub open: ProcessSet,
    pub ones: ProcessSet,
    /// Whether each of the choice's words is ever given. `None` means that this is not known yet.
    pub words: Vec<Option<bool>>,
    pub failure: Option<bool>,
}

/// How many worlds are open, and in how many of them each action is enabled.
#[derive(Clone, Debug, PartialEq)]
pub struct Prospect {
    pub worlds: u128,
    pub enabled: Vec<u128>,
}

impl Known {
    /// The run as it is written. A word or a lost message counts only at the nodes that `heeds`.
    pub(crate) fn of_run(
        execution: &Execution,
        choice: &Choice,
        heeds: impl Fn(Node) -> bool,
    ) -> Self {
        let env = &execution.env;
        let is_given = |word| env.inputs.iter().any(|it| it.value == word && heeds(it.node));
        Self {
            n: env.n,
            open: ProcessSet::EMPTY,
            ones: ones(env.inputs.iter()),
            words: choice.words().into_iter().map(|word| Some(is_given(word))).collect(),
            failure: Some(env.nodes().any(|node| execution.has_missed(node) && heeds(node))),
        }
    }

    /// The initial value of `process`, unless it is open.
    pub fn value(&self, process: Process) -> Option<bool> {
        (!self.open.contains(process)).then(|| self.ones.contains(process))
    }
}

fn either(fact: Option<bool>) -> Vec<bool> {
    fact.map_or(vec![false, true], |truth| vec![truth])
}

/// A row of Pascal's triangle.
fn binomials(n: usize) -> Vec<u128> {
    let next = |ways: &mut u128, k: usize| {
        Some(std::mem::replace(ways, *ways * (n - k) as u128 / (k as u128 + 1)))
    };
    (0..=n).scan(1, next).collect()
}

impl Choice {
    /// Whether `test` accepts every family of the worlds that `known` leaves open.
    fn all_families(&self, known: &Known, mut test: impl FnMut(&Family) -> bool) -> bool {
        let (named, words) = (self.named() & known.open, self.words());
        let facts = [known.failure].into_iter().chain(known.words.iter().copied());
        let facts = facts.chain(named.iter().map(|_| None));
        facts.map(either).multi_cartesian_product().all(|truths| {
            let (given, values) = truths[1..].split_at(words.len());
            let ones = named.iter().zip(values).filter(|it| *it.1).map(|it| it.0);
            let words = words.iter().zip(given).filter(|it| *it.1).map(|it| *it.0);
            test(&Family {
                n: known.n,
                ones: known.ones | ones.collect(),
                free: (known.open - named).len(),
                words: &words.collect_vec(),
                failure: truths[0],
            })
        })
    }

    fn enabled(&self, index: usize, family: &Family) -> Tallies {
        self.bars(index).fold(family.all(), |left, bar| left & !bar.formula.holds(family))
    }

    pub(crate) fn is_enabled(&self, index: usize, known: &Known) -> bool {
        self.all_families(known, |family| self.enabled(index, family) == family.all())
    }

    /// The first action that is enabled in every open world.
    pub(crate) fn certain(&self, known: &Known) -> Option<usize> {
        (0..self.actions.len()).find(|&index| self.is_enabled(index, known))
    }

    /// Whether the processes have to act in the one world that is `known`.
    pub(crate) fn obliges(&self, known: &Known) -> bool {
        let demands =
            |family: &Family| self.actions.iter().any(|it| it.pro.formula.holds(family) != 0);
        self.strict || self.all_families(known, demands)
    }

    pub fn prospect(&self, known: &Known) -> Prospect {
        let ways = binomials((known.open - self.named()).len());
        let count = |tallies: Tallies| -> u128 {
            ways.iter().zip(0..).filter(|(_, ones)| tallies >> ones & 1 == 1).map(|it| it.0).sum()
        };
        let mut prospect = Prospect { worlds: 0, enabled: vec![0; self.actions.len()] };
        self.all_families(known, |family| {
            prospect.worlds += count(family.all());
            for (index, enabled) in prospect.enabled.iter_mut().enumerate() {
                *enabled += count(self.enabled(index, family));
            }
            true
        });
        prospect
    }
}
