//! The worlds at time 0: every vector of initial values and, where blame is ambiguous, every faulty set.

use corescope_model::{Process, ProcessSet, Time};
use corescope_protocols::Property;
use corescope_python::{Function, Id, Session, Stop};
use itertools::Itertools;

use super::budget::WORLDS;
use super::layer::{Layer, World};
use super::locals::{Arrival, Local, Locals, call_some, number};
use super::moves::subsets;
use super::task::{Culprit, Halt, Task};

/// Calls `start` for every process and initial value. Returns the numbers of the locals, indexed by
/// process and then by value.
fn first_locals(session: &mut Session, task: &Task, known: &mut Locals) -> Result<Vec<u32>, Halt> {
    let everyone = task.base.everyone();
    let runs: Vec<_> = (0..task.choices()).map(|value| task.starting(|_| value)).collect();
    let starts: Vec<_> =
        everyone.iter().map(|it| it.at(Time::START)).cartesian_product(&runs).collect();
    let values = starts.iter().map(|(node, run)| session.value(run.initial(node.process)));
    let values: Vec<Id> = values.collect::<Result<_, _>>()?;
    let arguments = |index: usize| Some([starts[index].0.process.number() as u32, values[index]]);
    let locals = call_some(session, Function::Start, starts.len(), arguments).and_then(|states| {
        let arrival = |(index, state): (usize, Id)| {
            let (node, run) = starts[index];
            let sight = known.sight(run, node, 0, [].into_iter());
            Arrival {
                local: Local { state: Some(state), sight, ..Local::BLANK },
                inputs: run.inputs_at(node).collect(),
                is_traitor: false,
            }
        };
        let arrivals = states.into_iter().map(arrival).collect();
        known.settle(session, task, Time::START, arrivals)
    });
    locals.map_err(|stop| match stop {
        Stop::Mistake(index, mistake) => {
            let (node, run) = starts[index];
            Halt::Found(Box::new(Culprit {
                run: run.clone(),
                mistake: Some(mistake.at(node).into()),
            }))
        }
        stop => stop.into(),
    })
}

/// The sets of traitors whose own code is followed, each in worlds of its own.
///
/// What a traitor sends does not depend on its state, since it may send whatever the code ever does.
/// Its state matters only for what the code does there: it may send something new, or raise an
/// exception. Following one traitor at a time finds all of that, with far fewer worlds than following
/// them together. For a core all are followed, since what they hear adds to the views of the others.
fn followed(task: &Task, traitors: ProcessSet) -> Vec<ProcessSet> {
    if traitors.is_empty() || task.terms.keeps_core {
        vec![traitors]
    } else {
        traitors.iter().map(ProcessSet::only).collect()
    }
}

/// A number that two vectors of initial values share if nothing that is asked tells them apart.
fn origin(task: &Task, vector: usize, voters: ProcessSet) -> usize {
    if task.terms.has_check {
        return vector;
    }
    let keys = voters.iter().map(|voter| &task.keys[task.choice(vector, voter)]);
    match keys.dedup().exactly_one() {
        Ok(unanimous) if task.wants(Property::Validity) => {
            1 + task.keys.iter().take_while(|&key| key != unanimous).count()
        }
        _ => 0,
    }
}

pub(super) fn beginnings(
    session: &mut Session,
    task: &Task,
    known: &mut Locals,
    most: usize,
) -> Result<Layer, Halt> {
    let (everyone, first) = (task.base.everyone(), first_locals(session, task, known)?);
    let (mut layer, mut count) = (Layer::default(), 0.0);
    for faulty in subsets(everyone, if task.base.model.is_ambiguous() { most } else { 0 }) {
        let traitors = if task.has_traitors() { faulty } else { ProcessSet::EMPTY };
        for followed in followed(task, traitors) {
            count += task.vectors();
            if count > WORLDS as f64 / 4.0 {
                return Err(Halt::TooLarge);
            }
            for vector in 0..task.vectors() as usize {
                let local = |process: Process| {
                    let place = process.index() * task.choices() + task.choice(vector, process);
                    if !traitors.contains(process) {
                        return first[place];
                    }
                    let Local { state, sight, .. } = known.get(first[place]);
                    let state = if followed.contains(process) { state } else { None };
                    number(&mut known.all, Local { state, sight, ..Local::BLANK })
                };
                let locals = everyone.iter().map(local).collect();
                let origin = origin(task, vector, everyone - traitors);
                layer.entry(World { origin, faulty, locals }).or_insert(vector);
            }
        }
    }
    Ok(layer)
}
