//! Looks for a run in which a user's protocol is behind ConCon. That depends on the whole pattern of
//! failures, so states cannot be merged, and the runs are tried one by one.

use corescope_protocols::{Run, Verdict};
use corescope_python::{Session, Stop};
use corescope_similarity::{Progress, Refused, number};

use super::task::{Task, as_violation};
use crate::finding::Finding;
use crate::hunt::{Plan, hunt};

/// The work of a run, as a multiple of ConCon's.
const COST: usize = 30;
const VECTORS: usize = 1024;

/// Refuses a run in which there is no optimum to be behind.
pub fn require_optimum(run: &Run) -> Result<(), Refused> {
    let missing = "optimality is a comparison with ConCon, which needs crash or send-omission as the model, and no adversary_budget";
    run.with_concon().map(drop).ok_or(Refused(missing.into()))
}

pub(super) fn search(
    session: &mut Session,
    base: &Run,
    progress: Progress,
) -> Result<Finding, Refused> {
    require_optimum(base)?;
    let task = Task::new(base, session, Vec::new());
    let is_complete = task.vectors() <= VECTORS as f64;
    let vectors = if is_complete { task.vectors() as usize } else { task.choices() + 1 };
    let inputs = |vector| task.starting(|process| task.choice(vector, process)).inputs.to_vec();
    let plan = Plan {
        name: "optimality",
        inputs: (0..vectors).map(inputs).collect(),
        is_complete,
        cost: COST,
    };
    let (mut failure, mut is_mistake) = (None, false);
    let mut judge = |run: Run| match session.trace(run) {
        Ok(trace) => {
            let mistake = trace.mistake().map(|mistake| as_violation(trace.run(), mistake));
            is_mistake |= mistake.is_some();
            Some(Verdict::from(mistake.or_else(|| trace.lateness())))
        }
        Err(stop) => {
            failure = Some(stop).filter(|stop| !matches!(stop, Stop::Spent(_)));
            None
        }
    };
    let finding = hunt(base, plan, &mut judge, progress);
    let runs = number(finding.explored as f64);
    let summary = match (&finding.counterexample, finding.sampled) {
        _ if is_mistake => "A run stops the code with an error.".into(),
        (Some(_), false) => {
            "It is later than ConCon in some run. No such run has fewer blocked messages than the one that was found.".into()
        }
        (Some(_), true) => format!("Sampled: it is later than ConCon in one of {runs} runs."),
        (None, false) => {
            format!("It is never later than ConCon, in all {runs} runs of this system.")
        }
        (None, true) => {
            format!("Sampled: it is later than ConCon in none of {runs} runs. That is no proof.")
        }
    };
    failure.map_or(Ok(Finding { is_mistake, summary, ..finding }), |stop| {
        Err(Refused(stop.to_string()))
    })
}
