//! The search for a run that violates a property: every run, fewest blocked edges first, for as
//! long as that is affordable, and then a sample.

use std::ops::ControlFlow;

use corescope_engine::{
    Choice, Edge, Edit, Input, Model, Property, Run, Time, Trace, Verdict, Violation,
};

use crate::pattern::{Pattern, Rules};
use crate::size::number;
use crate::{Progress, Refused, System};

/// The work to spend, in edges of runs checked. Some two million runs of 4 processes and 5 rounds.
const BUDGET: f64 = 2e8;
/// Where that does not cover every run, this share of it goes to each of the two phases.
const SHARE: f64 = 0.04;
/// Binary inputs are all tried up to this many processes, and sampled beyond.
const ALL_INPUTS: usize = 10;

pub struct Finding {
    pub counterexample: Option<(Run, Violation)>,
    pub explored: u64,
    /// Whether runs were drawn at random. If not, a counterexample has the fewest blocked edges,
    /// and finding none clears every run.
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
    if property.is_about_decisions() && base.action().is_none() {
        return Err(Refused(format!(
            "{} is about decisions, and this run has no action",
            property.name()
        )));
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
    let cost = (base.n().pow(2) * (base.rounds() + 1) * if base.protocol().signs() { 4 } else { 1 })
        as f64;
    let total = rules.points(base.end()) * inputs.len() as f64;
    let complete = base.model() != Model::Byzantine
        && (base.n() <= ALL_INPUTS || !property.is_about_decisions());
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
        _ => (hunt.sample().break_value().flatten().map(|run| hunt.shrink(run)), true),
    };
    let counterexample = found.and_then(|run| Some((run.clone(), hunt.violation(run)?)));
    let (name, explored) = (property.name(), number(hunt.explored as f64));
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

/// The inputs to try with each pattern: binary ones where decisions are judged.
fn inputs(base: &Run, property: Property) -> Vec<Vec<Input>> {
    let Some(choice) = base.action().filter(|_| property.is_about_decisions()) else {
        return vec![base.inputs().to_vec()];
    };
    let words =
        if choice == Choice::FiringSquad { [None, Some("start")] } else { [Some("0"), Some("1")] };
    let assign = |bits: u64| {
        let input = |process: corescope_engine::Process| {
            Some(Input {
                node: process.at(Time::START),
                value: words[(bits >> process.index() & 1) as usize]?.into(),
            })
        };
        base.everyone().iter().filter_map(input).collect()
    };
    if base.n() <= ALL_INPUTS {
        return (0..1 << base.n()).map(assign).collect();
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

    /// Drops lies, whole culprits and single edges for as long as the violation stays.
    fn shrink(&mut self, mut run: Run) -> Run {
        // A large run has too many edges to try each.
        let mut tries = self.limits.1.max(200);
        loop {
            let (before, trace) = (run.clone(), Trace::new(run.clone()));
            let lies = before.lies().iter().cloned().map(Edit::RemoveLie);
            let edges: Vec<Edge> = (0..before.rounds() * before.n().pow(2))
                .rev()
                .filter_map(|index| self.edge(index))
                .filter(|&edge| trace.graph().is_blocked(edge))
                .collect();
            for edit in lies
                .chain(trace.faulty().iter().map(Edit::Mend))
                .chain(edges.into_iter().map(Edit::Toggle))
            {
                if tries == 0 {
                    return run;
                }
                tries -= 1;
                let Ok(smaller) = run.edited(&[edit]) else { continue };
                if smaller.to_json().len() < run.to_json().len()
                    && self.violation(smaller.clone()).is_some()
                {
                    run = smaller;
                }
            }
            if run == before {
                return run;
            }
        }
    }
}
