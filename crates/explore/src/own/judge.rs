//! Holds merged states to the properties.

use corescope_model::{Process, ProcessSet, Time};
use corescope_protocols::{Decision, Ending, Fact, Holder, Instant, Property};
use corescope_python::{Batch, Function, Id, NONE, Session, Stop};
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
    let checked = if is_over && task.wants(Property::Check) {
        of_check(session, task, locals, history)?
    } else {
        None
    };
    Ok(built_in.into_iter().chain(checked).min())
}

fn initial(task: &Task, vector: usize) -> Vec<String> {
    match task.terms.keeps_core {
        true => task.base.initial_values(),
        false => task
            .base
            .everyone()
            .iter()
            .map(|it| task.values[task.choice(vector, it)].clone())
            .collect(),
    }
}

fn of_decisions(
    session: &mut Session,
    task: &Task,
    locals: &Locals,
    history: &History,
) -> Result<Option<usize>, Stop> {
    let values: Vec<Id> =
        locals.all.iter().filter_map(|local| Some(local.decision?.0)).unique().collect();
    let texts: FxHashMap<Id, String> = values.iter().copied().zip(session.strs(&values)?).collect();
    let everyone = task.base.everyone();
    Ok(history.last().keys().enumerate().position(|(index, world)| {
        let decision = |process: Process| {
            let (value, time) = locals.get(world.locals[process.index()]).decision?;
            Some(Decision::of(process.at(time), &texts[&value]))
        };
        let ending = Ending {
            nonfaulty: everyone - world.faulty,
            deadline: task.terms.deadline(world.faulty.len(), task.base.end()),
            initial: &initial(task, history.vector(index)),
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
        ids.map(|id| Ok::<_, Stop>((id, session.facts(id)?.into()))).try_collect()?;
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

/// A world in which `check` raises an exception counts too. Its run will raise it again.
fn of_check(
    session: &mut Session,
    task: &Task,
    locals: &Locals,
    history: &History,
) -> Result<Option<usize>, Stop> {
    let mut batch = Batch::of(Function::Check);
    for World { origin, faulty, locals: own } in history.last().keys() {
        let values: Vec<Id> =
            initial(task, *origin).iter().map(|it| session.value(it)).try_collect()?;
        let decisions = own.iter().map(|&local| locals.get(local).decision.map_or(NONE, |it| it.0));
        batch.push_check(&values, decisions, *faulty);
    }
    match session.call(&batch) {
        Err(Stop::Mistake(index, _)) => Ok(Some(index)),
        results => Ok(results?.iter().position(|&passed| passed == 0)),
    }
}
