//! Throws every adversary at a user's own protocol: over merged states while those are few enough,
//! and then on a sample of runs.

use corescope_model::notation::list;
use corescope_protocols::{Property, Run};
use corescope_python::{Interpreter, Session, Stop};
use corescope_similarity::{Progress, Refused};

use super::budget::COVERING_TIME;
use super::replay::{Counterexample, confirmed};
use super::space::Space;
use super::summary::{self, Coverage, Excess};
use super::task::{Culprit, Halt, Task};
use super::{optimality, sample};
use crate::finding::Finding;

/// Looks for a run that breaks `property`, or else any promise, or in which the code goes wrong.
pub fn search_own(
    python: &mut dyn Interpreter,
    base: &Run,
    property: Option<Property>,
    progress: Progress,
) -> Result<Finding, Refused> {
    let refusal = |stop: Stop| Refused(stop.to_string());
    let session = Session::load(python, base).map_err(refusal)?;
    let known = session.terms.properties();
    let properties = match property {
        None => session.terms.promises.clone(),
        Some(Property::Optimality) => return optimality::search(session, base, progress),
        Some(property) if known.contains(&property) => vec![property],
        Some(property) => {
            let known = list(known.iter().map(|it| it.name()));
            return Err(Refused(format!("this protocol has no {}, only {known}", property.name())));
        }
    };
    search(session, base, properties, progress).map_err(refusal)
}

/// Looks for a run that breaks one of `properties`, or in which the code goes wrong.
pub(super) fn search(
    mut session: Session,
    base: &Run,
    properties: Vec<Property>,
    progress: Progress,
) -> Result<Finding, Stop> {
    let task = Task::new(base, &session, properties);
    session.allow(COVERING_TIME);
    let (mut culprit, mut coverage) = exhaust(&mut session, &task, progress)?;
    if culprit.is_none() && coverage.excess.is_some() {
        // Loading it again frees the memory, and gives the sample a budget of its own.
        session = session.reloaded(base)?;
        let (found, runs) = sample::sample(&mut session, &task, progress)?;
        (culprit, coverage.sampled) = (found, Some(runs));
    }
    let counterexample: Option<Counterexample> =
        culprit.map(|it| confirmed(session, it, |trace| task.fault(trace))).transpose()?;
    Ok(summary::finding(&task, &coverage, counterexample))
}

/// Allows one more faulty process at a time, so that what is found first has the fewest.
fn exhaust(
    session: &mut Session,
    task: &Task,
    progress: Progress,
) -> Result<(Option<Culprit>, Coverage), Stop> {
    let budget = task.base.budget();
    let (mut best, mut coverage) = (None::<Culprit>, Coverage::default());
    let mut work = 0;
    for most in 0..=budget {
        let mut report =
            |share: f64| progress(((most as f64 + share) / (budget + 1) as f64).powi(3));
        let mut space = Space::new(session, task, most, &mut work);
        let outcome = space.explore(&mut report);
        coverage.states = coverage.states.max(space.size());
        match outcome {
            Ok(()) => coverage.cleared = Some(most),
            Err(Halt::Found(culprit)) => {
                // More traitors bring more messages to lie with, which fewer traitors may then use.
                let is_final =
                    !task.has_traitors() || culprit.faulty() <= 1 || culprit.mistake.is_some();
                best = best.filter(|best| best.faulty() <= culprit.faulty()).or(Some(*culprit));
                if is_final {
                    break;
                }
            }
            Err(Halt::TooLarge) => {
                coverage.excess = Some(Excess::States(space.most_varied_part()));
                break;
            }
            Err(Halt::Stop(Stop::Spent(limit))) => {
                coverage.excess = Some(Excess::Spent(limit));
                break;
            }
            Err(Halt::Stop(stop)) => return Err(stop),
        }
    }
    Ok((best, coverage))
}
