//! The worlds that a core leaves open, and the actions that are enabled in them.
//!
//! A world is the initial values, which words are ever given, and whether any message is lost. There
//! may be 2⁷⁷, so they are taken a `Family` at a time and counted.

use corescope_model::{Execution, Node, Process, ProcessSet};

use super::Choice;
use super::condition::{Condition, Family, Tallies};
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

    /// How many of the words and the failure are open.
    fn open_facts(&self) -> usize {
        self.words.iter().chain([&self.failure]).filter(|fact| fact.is_none()).count()
    }

    /// The number of worlds that are open.
    pub(crate) fn worlds(&self) -> u128 {
        1 << (self.open.len() + self.open_facts())
    }
}

/// The worlds that one `Known` leaves open.
struct Worlds<'a> {
    known: &'a Known,
    /// The processes that the choice names and whose values are open, and all its words.
    named: ProcessSet,
    words: Vec<&'a str>,
}

impl<'a> Worlds<'a> {
    fn new(choice: &'a Choice, known: &'a Known) -> Self {
        Self { known, named: choice.named() & known.open, words: choice.words() }
    }

    fn families(&self) -> impl Iterator<Item = Family<'a>> {
        (0..1 << (self.known.open_facts() + self.named.len())).map(|number| self.family(number))
    }

    /// Each bit of `number` answers one open question.
    fn family(&self, mut number: u32) -> Family<'a> {
        let mut settle = |fact: Option<bool>| {
            let bit = number & 1 == 1;
            number >>= u32::from(fact.is_none());
            fact.unwrap_or(bit)
        };
        let (known, words) = (self.known, self.words.iter().zip(&self.known.words));
        Family {
            n: known.n,
            failure: settle(known.failure),
            words: words.filter(|it| settle(*it.1)).map(|it| *it.0).collect(),
            ones: known.ones | self.named.iter().filter(|_| settle(None)).collect(),
            free: (known.open - self.named).len(),
        }
    }

    /// Whether `condition` holds in some of them.
    fn allow(&self, condition: &Condition) -> bool {
        !condition.is_absent() && self.families().any(|it| condition.formula.holds(&it) != 0)
    }
}

/// A row of Pascal's triangle.
fn binomials(n: usize) -> Vec<u128> {
    let next = |ways: &mut u128, k: usize| {
        Some(std::mem::replace(ways, *ways * (n - k) as u128 / (k as u128 + 1)))
    };
    (0..=n).scan(1, next).collect()
}

impl Choice {
    /// Whether the action at `index` is enabled in every open world.
    pub(crate) fn is_enabled(&self, index: usize, known: &Known) -> bool {
        let worlds = Worlds::new(self, known);
        !self.bars(index).any(|bar| worlds.allow(bar))
    }

    /// The first action that is enabled in every open world. A pro that may hold rules out all the
    /// other actions, so no condition has to be looked at twice.
    pub(crate) fn certain(&self, known: &Known) -> Option<usize> {
        let (worlds, all) = (Worlds::new(self, known), 0..self.actions.len());
        let mut demanded = all.clone().filter(|&index| worlds.allow(&self.actions[index].pro));
        let mut left = match (demanded.next(), demanded.next()) {
            (None, _) => all,
            (Some(only), None) => only..only + 1,
            _ => return None,
        };
        left.find(|&index| !worlds.allow(&self.actions[index].con))
    }

    /// Whether the processes have to act in the one world that is `known`.
    pub(crate) fn obliges(&self, known: &Known) -> bool {
        self.strict || {
            let world = Worlds::new(self, known);
            self.actions.iter().any(|action| world.allow(&action.pro))
        }
    }

    /// For each action, the worlds of `family` in which it is enabled.
    fn enabled(&self, family: &Family) -> impl Iterator<Item = Tallies> {
        let pros: Vec<_> = self.actions.iter().map(|it| it.pro.formula.holds(family)).collect();
        // The worlds in which at least one pro holds, and those in which at least two do.
        let (once, twice) =
            pros.iter().fold((0, 0), |(once, twice), pro| (once | pro, twice | once & pro));
        self.actions.iter().zip(pros).map(move |(action, pro)| {
            family.all() & !(action.con.formula.holds(family) | twice | once & !pro)
        })
    }

    pub fn prospect(&self, known: &Known) -> Prospect {
        let worlds = Worlds::new(self, known);
        let ways = binomials((known.open - worlds.named).len());
        let mut enabled = vec![0; self.actions.len()];
        for family in worlds.families() {
            for (count, mut tallies) in enabled.iter_mut().zip(self.enabled(&family)) {
                while tallies != 0 {
                    *count += ways[tallies.trailing_zeros() as usize];
                    tallies &= tallies - 1;
                }
            }
        }
        Prospect { worlds: known.worlds(), enabled }
    }
}
