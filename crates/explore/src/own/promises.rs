//! Throws every adversary at a user's own protocol: over merged states while those are few enough,
//! and then on a sample of runs.

use corescope_model::notation::list;
use corescope_protocols::{Property, Run};
use corescope_python::{Interpreter, Session, Stop};
use corescope_similarity::{Progress, Refused};

use super::space::Space;
use super::summary::{self, Coverage};
use super::task::{self, Culprit, Halt, Task};
use super::{late, sample};
use crate::finding::Finding;
use crate::shrink::shrink;

/// Runs to try, for one with fewer lies and blocked messages than the first that was found.
const SHRINKING: u64 = 400;

/// Looks for a run that breaks `property`, or else any promise, or in which the code goes wrong.
pub fn search_own(
    python: &mut dyn Interpreter,
    base: &Run,
    property: Option<Property>,
    progress: Progress,
) -> Result<Finding, Refused> {
    let mut session = Session::load(python, base).map_err(refusal)?;
    let known = session.terms.properties();
    let properties = match property {
        None => session.terms.promises.clone(),
        Some(Property::Optimality) => return late::search(&mut session, base, progress),
        Some(property) if known.contains(&property) => vec![property],
        Some(property) => {
            let known = list(known.iter().map(|it| it.name()));
            return Err(Refused(format!("this protocol has no {}, only {known}", property.name())));
        }
    };
    let task = Task::new(base, &session, properties);
    let (mut found, mut coverage) = exhaust(&mut session, &task, progress).map_err(refusal)?;
    if found.is_none() && coverage.cleared != Some(base.budget()) {
        // Loading it again frees the memory, and gives the sample its own time.
        session = Session::load(python, base).map_err(refusal)?;
        let (culprit, runs) = sample::sample(&mut session, &task, progress).map_err(refusal)?;
        (found, coverage.sampled) = (culprit, Some(runs));
    }
    session.renew();
    let found = found.map(|culprit| confirmed(&mut session, &task, culprit)).transpose()?;
    Ok(summary::finding(&task, &coverage, found))
}

/// Allows one more faulty process at a time, so that what is found first has the fewest.
fn exhaust(
    session: &mut Session,
    task: &Task,
    progress: Progress,
) -> Result<(Option<Culprit>, Coverage), Stop> {
    let (budget, mut best, mut coverage) =
        (task.base.budget(), None::<Culprit>, Coverage::default());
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
            Err(Halt::TooLarge | Halt::Stop(Stop::Spent(_))) => break,
            Err(Halt::Stop(stop)) => return Err(stop),
        }
    }
    Ok((best, coverage))
}

/// Plays the run in full, as `check` will, and takes out of it what is not needed.
fn confirmed(
    session: &mut Session,
    task: &Task,
    culprit: Culprit,
) -> Result<summary::Found, Refused> {
    if let Some(mistake) = &culprit.mistake {
        return Ok((culprit.run.clone(), None, task::as_violation(&culprit.run, mistake)));
    }
    let trace = session.trace(culprit.run).map_err(refusal)?;
    let Some((property, mut violation)) = task.flaw(&trace) else {
        return Err(Refused(
            "a run that fails was found, but its lies cannot be written down; \
             give the messages a repr that Python could read back"
                .into(),
        ));
    };
    let fails = |run: Run| {
        let flaw = session.trace(run).ok().and_then(|trace| task.flaw(&trace));
        flaw.filter(|flaw| flaw.0 == property).map(|flaw| violation = flaw.1).is_some()
    };
    let run = shrink(trace.run().clone(), property.map_or(0, |_| SHRINKING), fails);
    Ok((run, property, violation))
}

fn refusal(stop: Stop) -> Refused {
    Refused(stop.to_string())
}
