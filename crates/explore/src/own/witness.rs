//! From a state back to a run that leads to it. The moves are not stored, but found again.

use std::collections::BTreeMap;

use corescope_model::{Edge, Lie, Model, Process, ProcessSet, Round};
use corescope_protocols::Run;
use corescope_python::{Session, Stop};

use super::layer::{Exchange, Layer, World};
use super::locals::Locals;
use super::moves::Move;
use super::task::Task;

#[derive(Default)]
pub(super) struct History {
    /// By time.
    pub layers: Vec<Layer>,
    /// By round.
    pub exchanges: Vec<Exchange>,
}

impl History {
    pub(super) fn last(&self) -> &Layer {
        self.layers.last().expect("time 0 comes first")
    }

    /// The number of a vector of initial values that leads to this world of the last layer.
    pub(super) fn vector(&self, world: usize) -> usize {
        self.layers.iter().rev().fold(world, |index, layer| layer[index])
    }

    /// A run to this world of the last layer. It has no failure after that but the `last` move.
    pub(super) fn run_to(
        &self,
        session: &mut Session,
        task: &Task,
        locals: &mut Locals,
        world: usize,
        last: Option<(Process, Move)>,
    ) -> Result<Run, Stop> {
        let mut played =
            Vec::from_iter(last.map(|(to, made)| (Round(self.layers.len() as i32), to, made)));
        let mut index = world;
        for (exchange, layers) in self.exchanges.iter().zip(self.layers.windows(2)).rev() {
            let (child, &parent) =
                layers[1].get_index(index).expect("it is an index of that layer");
            let moves =
                moves_between(session, task, locals, exchange, &layers[0].keys()[parent], child)?;
            played.extend(
                task.base.everyone().iter().zip(moves).map(|(to, made)| (exchange.round, to, made)),
            );
            index = parent;
        }
        let (faulty, vector) = (self.last().keys()[world].faulty, self.vector(world));
        let (mut lost, mut lies) = (BTreeMap::<(Round, Process), ProcessSet>::new(), Vec::new());
        for (round, to, made) in played {
            made.blocked
                .iter()
                .for_each(|from| *lost.entry((round, from)).or_default() |= ProcessSet::only(to));
            for from in made.lied.iter() {
                let text = session.as_lies(&[made.inbox[from.index()]])?.remove(0);
                lies.push(Lie::plain(Edge { round, from, to }, &text));
            }
        }
        let start = task.starting(|process| task.choice(vector, process));
        let rows = lost.into_iter().map(|((round, from), to)| (round, from, to, ProcessSet::EMPTY));
        let run = start.with_failures(rows, start.model.is_ambiguous().then_some(faulty));
        Ok(run.and_then(|run| run.telling(lies)).expect("only legal moves are made"))
    }
}

/// A move for each receiver, with the fewest blocked messages in all.
fn moves_between(
    session: &mut Session,
    task: &Task,
    locals: &mut Locals,
    exchange: &Exchange,
    parent: &World,
    child: &World,
) -> Result<Vec<Move>, Stop> {
    let blocked = |moves: &[Move]| moves.iter().map(|made| made.blocked.len()).sum::<usize>();
    // By who is faulty after them, the moves of the receivers so far.
    let mut best = BTreeMap::from([(parent.faulty, Vec::new())]);
    for receiver in task.base.everyone().iter() {
        let situation = exchange.situation(locals, parent, receiver);
        let moves = exchange
            .adversary
            .moves(&situation)
            .filter(|made| (made.faulty - child.faulty).is_empty());
        let moves: Vec<_> = moves.map(|made| (&situation, made)).collect();
        let reached = exchange.play(session, task, locals, &moves)?;
        let has_crashed = task.base.model == Model::Crash && child.faulty.contains(receiver);
        let fitting = moves
            .iter()
            .zip(reached)
            .filter(|(_, local)| has_crashed || *local == child.locals[receiver.index()]);
        let mut next = BTreeMap::<ProcessSet, Vec<Move>>::new();
        for ((_, made), _) in fitting {
            for (&faulty, moves) in &best {
                let moves = [&moves[..], std::slice::from_ref(made)].concat();
                if next
                    .get(&(faulty | made.faulty))
                    .is_none_or(|known| blocked(&moves) < blocked(known))
                {
                    next.insert(faulty | made.faulty, moves);
                }
            }
        }
        best = next;
    }
    Ok(best.remove(&child.faulty).expect("the parent leads to the child"))
}
