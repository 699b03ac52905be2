//! The global states at time 0: every vector of initial values and, where blame is ambiguous, every faulty set.

use corescope_model::{Adversary, Process, ProcessSet, Time};
use corescope_protocols::Property;
use itertools::Itertools;

use super::budget::GLOBAL_STATES;
use super::layer::{GlobalState, Layer};
use super::local_states::{Arrival, LocalState, LocalStates, call_some, number};
use super::scope::{FailingRun, Halt, Scope};
use crate::driver::{Call, Id};
use crate::interpreter::Stop;
use crate::session::Session;

/// Calls `start` for every process and initial value. Returns the numbers of the local states, indexed by
/// process and then by value.
fn first_locals(
    session: &mut Session,
    scope: &Scope,
    known: &mut LocalStates,
) -> Result<Vec<u32>, Halt> {
    let everyone = scope.base.everyone();
    let runs: Vec<_> = (0..scope.choices()).map(|value| scope.starting(|_| value)).collect();
    let starts: Vec<_> =
        everyone.iter().map(|it| it.at(Time::START)).cartesian_product(&runs).collect();
    let values = starts.iter().map(|(node, run)| session.value(run.initial(node.process)));
    let values: Vec<Id> = values.collect::<Result<_, _>>()?;
    let call =
        |index: usize| Some(Call::Start { me: starts[index].0.process, value: values[index] });
    let locals = call_some(session, starts.len(), call).and_then(|states| {
        let arrival = |(index, state): (usize, Id)| {
            let (node, run) = starts[index];
            let sight = known.sight(run, node, 0, [].into_iter());
            Arrival {
                local: LocalState { state: Some(state), sight, ..LocalState::BLANK },
                inputs: run.inputs_at(node).collect(),
                is_traitor: false,
            }
        };
        let arrivals = states.into_iter().map(arrival).collect();
        known.settle(session, scope, Time::START, arrivals)
    });
    locals.map_err(|stop| match stop {
        Stop::PythonError(index, error) => {
            let (node, run) = starts[index];
            Halt::Found(Box::new(FailingRun {
                run: run.clone(),
                error: Some(error.at(node).into()),
            }))
        }
        stop => stop.into(),
    })
}

/// The sets of traitors whose own code is followed, each in global states of its own.
///
/// What a traitor sends does not depend on its state, since it may send whatever the code ever does.
/// Its state matters only for what the code does there: it may send something new, or raise an
/// exception. Following one traitor at a time finds all of that, with far fewer global states than following
/// them together. For a core all are followed, since what they hear adds to the views of the others.
fn followed(scope: &Scope, traitors: ProcessSet) -> Vec<ProcessSet> {
    if traitors.is_empty() || scope.spec.result.keeps_core() {
        vec![traitors]
    } else {
        traitors.iter().map(ProcessSet::only).collect()
    }
}

/// A number that two vectors of initial values share if nothing that is asked tells them apart.
fn input_class(scope: &Scope, vector: usize, voters: ProcessSet) -> usize {
    if scope.spec.has_check {
        return vector;
    }
    let keys = voters.iter().map(|voter| &scope.keys[scope.choice(vector, voter)]);
    match keys.dedup().exactly_one() {
        Ok(unanimous) if scope.wants(Property::Validity) => {
            1 + scope.keys.iter().take_while(|&key| key != unanimous).count()
        }
        _ => 0,
    }
}

/// The layer of time 0.
pub(super) fn initial_states(
    session: &mut Session,
    scope: &Scope,
    known: &mut LocalStates,
    adversary: Adversary,
) -> Result<Layer, Halt> {
    let (everyone, first) = (scope.base.everyone(), first_locals(session, scope, known)?);
    let (mut layer, mut count) = (Layer::default(), 0.0);
    for spent in adversary.starts() {
        let traitors = adversary.traitors(spent.faulty);
        for followed in followed(scope, traitors) {
            count += scope.vectors();
            if count > GLOBAL_STATES as f64 / 4.0 {
                return Err(Halt::TooLarge);
            }
            for vector in 0..scope.vectors() as usize {
                let local = |process: Process| {
                    let place = process.index() * scope.choices() + scope.choice(vector, process);
                    if !traitors.contains(process) {
                        return first[place];
                    }
                    let LocalState { state, sight, .. } = known.get(first[place]);
                    let state = if followed.contains(process) { state } else { None };
                    number(&mut known.all, LocalState { state, sight, ..LocalState::BLANK })
                };
                let locals = everyone.iter().map(local).collect();
                let input_class = input_class(scope, vector, everyone - traitors);
                layer.entry(GlobalState { input_class, spent, locals }).or_insert(vector);
            }
        }
    }
    Ok(layer)
}
