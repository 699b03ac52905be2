//! The search for a run that violates a property: every run, fewest blocked edges first, for as
//! long as that is affordable, and then a sample.

use std::ops::ControlFlow;

use corescope_model::notation::list;
use corescope_model::{Edge, Input, Model, Process, Time};
use corescope_protocols::{Choice, Edit, Property, Run, Trace, Verdict, Violation};

use crate::pattern::{Pattern, Rules};
use crate::progress::Progress;
use crate::shrink::shrink;
use crate::size::{Refused, number};
use crate::states::{Endings, endings};
use crate::system::System;

/// The work to spend, in edges of runs checked. Some two million runs of 4 processes and 5 rounds.
const BUDGET: f64 = 2e8;
/// Where that does not cover every run, this share of it goes to each of the two phases.
const SHARE: f64 = 0.04;
/// Binary inputs are all tried up to this many processes, and sampled beyond.
const ALL_INPUTS: usize = 10;

pub struct Finding {
    pub counterexample: Option<(Run, Violation)>,
    pub explored: u64,
    /// Whether runs were drawn at random. If not, finding none clears every run.
    pub sampled: bool,
    /// What was found, in a sentence or two.
    pub summary: String,
}

struct Hunt<'a> {
    base: &'a Run,
    rules: Rules,
    property: Property,
    /// For optimality: the system at each time.
    systems: Vec<System>,
    inputs: Vec<Vec<Input>>,
    explored: u64,
    judged: u64,
    /// The value of `explored` at which this phase ends, and at which the whole search does.
    limits: (u64, u64),
    progress: Progress<'a>,
}

/// The search ends with a counterexample, or with None when its budget is spent.
type Flow = ControlFlow<Option<Run>>;

pub fn search(base: &Run, property: Property, progress: Progress) -> Result<Finding, Refused> {
    let (name, trace) = (property.name(), Trace::new(base.clone()));
    if !trace.properties().contains(&property) {
        return Err(Refused(if base.protocol().decides {
            let known = list(trace.properties().iter().map(|it| it.name()));
            format!("{} has no {name}, only {known}", base.protocol().name)
        } else if Property::OF_ACTIONS.contains(&property) {
            format!("{name} is about decisions, and this run has no action")
        } else {
            format!("{name} is a property of trb")
        }));
    }
    if base.protocol().decides
        && let Some(finding) = among_states(base, property)
    {
        return Ok(finding);
    }
    let (rules, inputs) = (Rules::of(base), inputs(base, property));
    let mut systems = Vec::new();
    if property == Property::Optimality {
        rules.fits(base.end())?;
        systems = base
            .times()
            .map(|time| System::new(base, time, &mut |_| ()))
            .collect::<Result<_, _>>()?;
    }
    let cost = (base.n.pow(2) * (base.rounds() + 1) * base.protocol().limits.cost) as f64;
    let total = rules.points(base.end()) * inputs.len() as f64;
    let complete =
        !base.model.has_lies() && (base.n <= ALL_INPUTS || !property.is_about_decisions());
    let phase = (SHARE * BUDGET / cost).ceil() as u64;
    let limits = if complete && total <= BUDGET / cost {
        (u64::MAX, total as u64)
    } else {
        (phase, 2 * phase)
    };
    let mut hunt =
        Hunt { base, rules, property, systems, inputs, explored: 0, judged: 0, limits, progress };

    let (found, sampled) = match hunt.enumerate() {
        Flow::Break(Some(run)) => (Some(run), false),
        Flow::Continue(()) if complete => (None, false),
        _ => {
            let found = hunt.sample().break_value().flatten();
            (
                found.map(|run| shrink(run, phase.max(200), |run| hunt.violation(run).is_some())),
                true,
            )
        }
    };
    let counterexample = found.and_then(|run| Some((run.clone(), hunt.violation(run)?)));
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
        (None, true) if complete => {
            format!("Sampled: {explored} runs of {} keep {name}. That is no proof.", number(total))
        }
        (None, true) => format!("Sampled: {explored} runs keep {name}. That is no proof."),
    };
    Ok(Finding { counterexample, explored: hunt.explored, sampled, summary })
}

/// None if the states are too many.
fn among_states(base: &Run, property: Property) -> Option<Finding> {
    let name = property.name();
    let finding = |counterexample, explored, summary| {
        Some(Finding { counterexample, explored, sampled: false, summary })
    };
    if base.deadline() > base.end() {
        let summary = format!("In no run is {name} due yet: it takes {} rounds.", base.deadline());
        return finding(None, 0, summary);
    }
    let violation = |run: Run| {
        let trace = Trace::new(run);
        trace.check().iter().find(|check| check.property == property)?.violation().cloned()
    };
    let Endings { states, mut runs } = endings(base)?;
    let counted = format!("All runs on 0s and 1s come down to {} states", number(states as f64));
    let Some((mut run, mut at)) = runs.find_map(|run| violation(run.clone()).map(|at| (run, at)))
    else {
        return finding(None, states, format!("{counted}, and all keep {name}."));
    };
    // The traitors speak on every edge, needed or not. Blocked edges are few already.
    if base.model.has_lies() {
        let tries = 4_000_000 / (base.n.pow(3) * base.rounds());
        run = shrink(run, tries as u64, |run| violation(run).is_some());
        at = violation(run.clone())?;
    }
    finding(Some((run, at)), states, format!("{counted}, and some violate {name}."))
}

/// The inputs to try with each pattern: binary ones where decisions are judged.
fn inputs(base: &Run, property: Property) -> Vec<Vec<Input>> {
    if !property.is_about_decisions() {
        return vec![base.inputs.to_vec()];
    }
    let words = if base.action() == Some(Choice::FiringSquad) {
        [None, Some("start")]
    } else {
        [Some("0"), Some("1")]
    };
    let assign = |bits: u64| {
        let input = |process: Process| {
            Some(Input {
                node: process.at(Time::START),
                value: words[(bits >> process.index() & 1) as usize]?.into(),
            })
        };
        base.everyone().iter().filter_map(input).collect()
    };
    if base.n <= ALL_INPUTS {
        return (0..1 << base.n).map(assign).collect();
    }
    [0, u64::MAX, 1, !1, u64::MAX / 3].map(assign).into()
}

impl Hunt<'_> {
    fn violation(&mut self, run: Run) -> Option<Violation> {
        let trace = Trace::new(run);
        let verdict = if self.property == Property::Optimality {
            let common: Vec<_> =
                self.systems.iter_mut().map(|system| system.common(&trace)).collect();
            trace.optimality(&common).verdict
        } else {
            trace.check().iter().find(|check| check.property == self.property)?.verdict.clone()
        };
        self.judged += u64::from(!matches!(verdict, Verdict::NotYetDue(_)));
        if let Verdict::Violated(violation) = verdict { Some(violation) } else { None }
    }

    fn test(&mut self, failures: &Run) -> Flow {
        for index in 0..self.inputs.len() {
            let run = failures.with_inputs(self.inputs[index].clone());
            self.explored += 1;
            if self.violation(run.clone()).is_some() {
                return Flow::Break(Some(run));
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
            return self.test(&pattern.to_run(self.base));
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
