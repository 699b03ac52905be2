//! Holds merged states to the properties.

use corescope_model::{Process, ProcessSet, Time};
use corescope_protocols::{Decided, Decision, Ending, Fact, Holder, Instant, Property};
use corescope_python::{Id, NONE, Outcome, Session, Stop};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::layer::World;
use super::locals::Locals;
use super::task::Task;
use super::witness::History;

/// The first world of the last layer that violates a property. A core that is wrong now stays a
/// violation if nothing more fails, so cores are judged at every time, on those not blamed so far.
pub(super) fn first_violation(
    session: &mut Session,
    task: &Task,
    locals: &Locals,
    history: &History,
) -> Result<Option<usize>, Stop> {
    let time = Time(history.layers.len() as i32 - 1);
    let is_over = time == task.base.end();
    let built_in = match task.terms.keeps_core {
        true => of_cores(session, task, locals, history, time)?,
        false if is_over => of_decisions(session, task, locals, history)?,
        false => None,
    };
    let checked = if is_over && task.terms.has_check {
        of_check(session, task, locals, history)?
    } else {
        None
    };
    Ok(built_in.into_iter().chain(checked).min())
}

fn of_decisions(
    session: &mut Session,
    task: &Task,
    locals: &Locals,
    history: &History,
) -> Result<Option<usize>, Stop> {
    let values: Vec<Id> =
        locals.all.iter().filter_map(|local| Some(local.decision?.0)).unique().collect();
    let decided: FxHashMap<Id, Decided> =
        values.iter().copied().zip(session.decisions(&values)?).collect();
    let everyone = task.base.everyone();
    Ok(history.last().keys().enumerate().position(|(index, world)| {
        let decision = |process: Process| {
            let (value, time) = locals.get(world.locals[process.index()]).decision?;
            Some(Decision::in_python(process.at(time), &decided[&value]))
        };
        let vector = history.vector(index);
        let key = |process| task.keys[task.choice(vector, process)].clone();
        let ending = Ending {
            nonfaulty: everyone - world.faulty,
            deadline: task.terms.deadline(world.faulty.len(), task.base.end()),
            initial: &everyone.iter().map(key).collect::<Vec<_>>(),
            has_traitors: task.has_traitors(),
            decisions: &everyone.iter().filter_map(decision).collect::<Vec<_>>(),
        };
        task.properties.iter().any(|&property| ending.violation(property).is_some())
    }))
}

fn of_cores(
    session: &mut Session,
    task: &Task,
    locals: &Locals,
    history: &History,
    time: Time,
) -> Result<Option<usize>, Stop> {
    let ids = locals.all.iter().filter_map(|local| local.core).unique();
    let cores: FxHashMap<Id, Vec<Fact>> =
        ids.map(|id| Ok::<_, Stop>((id, session.facts(id)?))).try_collect()?;
    let (everyone, inputs): (ProcessSet, _) = (task.base.everyone(), task.base.inputs_as_facts());
    Ok(history.last().keys().position(|world| {
        let holder = |process: Process| {
            let local = locals.get(world.locals[process.index()]);
            Some(Holder {
                process,
                core: &cores[&local.core?],
                seen: &locals.sights[local.sight as usize],
            })
        };
        let holders = everyone.iter().filter_map(holder).collect();
        let instant = Instant {
            time,
            t: task.base.t,
            nonfaulty: everyone - world.faulty,
            inputs: &inputs,
            holders,
        };
        task.properties.iter().any(|&property| instant.violation(property).is_some())
    }))
}

/// A world in which `check` raises an exception counts, even where `check` is not asked about: its
/// run will raise it again.
fn of_check(
    session: &mut Session,
    task: &Task,
    locals: &Locals,
    history: &History,
) -> Result<Option<usize>, Stop> {
    let outcome = |world: &World| {
        let decision = |&local: &u32| locals.get(local).decision.map_or(NONE, |it| it.0);
        Outcome {
            initial: task.base.everyone().iter().map(|it| task.initial(world.origin, it)).collect(),
            decisions: world.locals.iter().map(decision).collect(),
            faulty: world.faulty,
        }
    };
    match session.check(&history.last().keys().map(outcome).collect_vec()) {
        Err(Stop::Mistake(index, _)) => Ok(Some(index)),
        Err(stop) => Err(stop),
        Ok(accepted) if task.wants(Property::Check) => Ok(accepted.iter().position(|&it| !it)),
        Ok(_) => Ok(None),
    }
}
