//! The worlds at time 0: every vector of initial values and, where blame is ambiguous, every faulty set.

use corescope_model::{Process, ProcessSet, Time};
use corescope_protocols::Property;
use corescope_python::{Function, Id, Session, Stop};
use itertools::Itertools;

use super::layer::{Layer, World};
use super::locals::{Arrival, Local, Locals, call_some, number};
use super::moves::subsets;
use super::task::{Culprit, Halt, Task, WORLDS};

/// By process and value.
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
            }
        };
        let arrivals = states.into_iter().map(arrival).collect();
        known.settle(session, task, Time::START, arrivals)
    });
    locals.map_err(|stop| match stop {
        Stop::Mistake(index, mistake) => {
            let (node, run) = starts[index];
            Halt::Found(Box::new(Culprit { run: run.clone(), mistake: Some(mistake.at(node)) }))
        }
        stop => stop.into(),
    })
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
        count += task.vectors();
        if count > WORLDS as f64 / 4.0 {
            return Err(Halt::TooLarge);
        }
        let traitors = if task.has_traitors() { faulty } else { ProcessSet::EMPTY };
        for vector in 0..task.vectors() as usize {
            let local = |process: Process| {
                let local = first[process.index() * task.choices() + task.choice(vector, process)];
                let stateless = Local { sight: known.get(local).sight, ..Local::BLANK };
                if traitors.contains(process) { number(&mut known.all, stateless) } else { local }
            };
            let locals = everyone.iter().map(local).collect();
            let unanimous =
                (everyone - traitors).iter().map(|it| task.choice(vector, it)).all_equal_value();
            let origin = match unanimous {
                _ if task.wants(Property::Check) => vector,
                Ok(value) if task.wants(Property::Validity) => 1 + value,
                _ => 0,
            };
            layer.entry(World { origin, faulty, locals }).or_insert(vector);
        }
    }
    Ok(layer)
}
