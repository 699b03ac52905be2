//! Runs, one by one: all of them, fewest blocked edges first, for as long as that is affordable, and
//! then a sample.

use std::ops::ControlFlow;

use corescope_model::{Edge, Input, Model};
use corescope_protocols::{Edit, Run, Verdict, Violation};
use corescope_similarity::{Pattern, Progress, Rules, number};

use crate::finding::Finding;
use crate::shrink::shrink;

/// The work to spend, in edges of runs checked. Some two million runs of 4 processes and 5 rounds.
const BUDGET: f64 = 2e8;
/// Where that does not cover every run, this share of it goes to each of the two phases.
const SHARE: f64 = 0.04;

pub(crate) struct Plan {
    /// That of the property.
    pub name: &'static str,
    /// Each is tried with each pattern of failures.
    pub inputs: Vec<Vec<Input>>,
    /// Whether those and the blocked edges make up every run.
    pub is_complete: bool,
    /// The work of a run, as a multiple of ConCon's.
    pub cost: usize,
}

/// Gives None if it can judge no more runs.
type Judge<'a> = &'a mut dyn FnMut(Run) -> Option<Verdict>;

struct Hunt<'a> {
    base: &'a Run,
    rules: Rules,
    judge: Judge<'a>,
    inputs: Vec<Vec<Input>>,
    explored: u64,
    judged: u64,
    /// The value of `explored` at which this phase ends, and at which the whole search does.
    limits: (u64, u64),
    progress: Progress<'a>,
}

/// The search ends with a counterexample, or with None when its budget is spent.
type Flow = ControlFlow<Option<(Run, Violation)>>;

pub(crate) fn hunt<'a>(
    base: &'a Run,
    plan: Plan,
    judge: Judge<'a>,
    progress: Progress<'a>,
) -> Finding {
    let (rules, Plan { name, inputs, is_complete, cost }) = (Rules::of(base), plan);
    let cost = (base.n.pow(2) * (base.rounds() + 1) * cost) as f64;
    let total = rules.points(base.end()) * inputs.len() as f64;
    let phase = (SHARE * BUDGET / cost).ceil() as u64;
    let limits = if is_complete && total <= BUDGET / cost {
        (u64::MAX, total as u64)
    } else {
        (phase, 2 * phase)
    };
    let mut hunt = Hunt { base, rules, judge, inputs, explored: 0, judged: 0, limits, progress };

    let (counterexample, sampled) = match hunt.enumerate() {
        Flow::Break(Some(found)) => (Some(found), false),
        Flow::Continue(()) if is_complete => (None, false),
        _ => {
            let found = hunt.sample().break_value().flatten();
            (found.map(|found| hunt.shrunk(found, phase.max(200))), true)
        }
    };
    let explored = number(hunt.explored as f64);
    let summary = match (&counterexample, sampled) {
        (Some(_), false) => {
            format!("Run number {explored} violates {name}. None does with fewer blocked messages.")
        }
        (Some(_), true) => {
            format!("Sampled: found a violation of {name} after {explored} runs, and shrank it.")
        }
        _ if hunt.judged == 0 => {
            format!("In none of {explored} runs is {name} due yet: add rounds.")
        }
        (None, false) => format!("All {explored} runs keep {name}."),
        (None, true) if is_complete => {
            format!("Sampled: {explored} runs of {} keep {name}. That is no proof.", number(total))
        }
        (None, true) => format!("Sampled: {explored} runs keep {name}. That is no proof."),
    };
    Finding { counterexample, explored: hunt.explored, sampled, summary, ..Finding::default() }
}

impl Hunt<'_> {
    fn shrunk(&mut self, (run, mut violation): (Run, Violation), tries: u64) -> (Run, Violation) {
        let run = shrink(run, tries, |run| {
            let Some(Verdict::Violated(found)) = (self.judge)(run) else { return false };
            violation = found;
            true
        });
        (run, violation)
    }

    fn test(&mut self, failures: &Run) -> Flow {
        for inputs in &self.inputs {
            let run = failures.with_inputs(inputs.clone());
            let Some(verdict) = (self.judge)(run.clone()) else { return Flow::Break(None) };
            self.explored += 1;
            self.judged += u64::from(!matches!(verdict, Verdict::NotYetDue(_)));
            if let Verdict::Violated(violation) = verdict {
                return Flow::Break(Some((run, violation)));
            }
            if self.explored.is_multiple_of((self.limits.1 / 200).max(1)) {
                (self.progress)(self.explored as f64 / self.limits.1 as f64);
            }
        }
        if self.explored >= self.limits.0 { Flow::Break(None) } else { Flow::Continue(()) }
    }

    fn enumerate(&mut self) -> Flow {
        let mut pattern = Pattern::clean(self.rules.n, self.base.end());
        for edges in 0.. {
            let before = self.explored;
            for declared in self.rules.declarations() {
                pattern.declared = declared;
                self.extend(&mut pattern, 0, edges)?;
            }
            if self.explored == before {
                break;
            }
        }
        Flow::Continue(())
    }

    /// Tests every way to block `more` edges from number `first` on.
    fn extend(&mut self, pattern: &mut Pattern, first: usize, more: usize) -> Flow {
        if more == 0 {
            return self.test(&self.base.with_pattern(pattern));
        }
        let n = self.rules.n;
        for round in pattern.rounds().skip(first / (n * n)) {
            let charged = self.rules.charged(pattern, round, round.end());
            let crashed = self.rules.charged(pattern, round, round.start());
            let row = round.start().0 as usize * n * n;
            for index in first.max(row)..row + n * n {
                let Some(edge) = self.edge(index) else { continue };
                if self.rules.model == Model::Crash && crashed.contains(edge.from) {
                    continue;
                }
                for (blame, _) in self.rules.ways(edge, charged) {
                    pattern.block(edge, blame);
                    self.extend(pattern, index + 1, more - 1)?;
                    pattern.free(edge);
                }
            }
        }
        Flow::Continue(())
    }

    fn edge(&self, index: usize) -> Option<Edge> {
        let (index, n) = (index as i64, self.rules.n as i64);
        self.base.edge(index / (n * n) + 1, index / n % n + 1, index % n + 1)
    }

    fn sample(&mut self) -> Flow {
        self.limits.0 = self.limits.1;
        (0..)
            .filter_map(|seed| self.base.edited(&[Edit::Randomise { seed }]).ok())
            .try_for_each(|run| self.test(&run))
    }
}
