//! The distinct states of the whole system at one time, and the round that leads on from them.

use corescope_model::{Process, ProcessSet, Round};
use corescope_python::{Function, Id, NONE, Session, Stop};
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::locals::{Arrival, Local, Locals, PerProcess, call_some};
use super::moves::{Adversary, Move, Situation};
use super::task::Task;

/// A state of the whole system. It stands for all the runs that lead to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct World {
    /// Equal for those initial values that no property in question tells apart.
    pub origin: usize,
    /// Those blamed so far. Where blame is ambiguous, those chosen at the start.
    pub faulty: ProcessSet,
    pub locals: PerProcess<u32>,
}

/// Each with the index of a world that leads to it. At time 0, with the number of its vector.
pub(super) type Layer = IndexMap<World, usize, FxBuildHasher>;

/// The messages of one round.
pub(super) struct Exchange {
    pub round: Round,
    pub adversary: Adversary,
    /// By state and receiver.
    outboxes: FxHashMap<Id, Vec<Id>>,
}

impl Exchange {
    /// `senders` are all the states that send in `round`. A mistake has the index of one.
    pub(super) fn new(
        session: &mut Session,
        task: &Task,
        most: usize,
        round: Round,
        senders: &[Id],
    ) -> Result<Self, Stop> {
        let n = task.base.n;
        let arguments =
            |index: usize| Some([senders[index / n], round.0 as u32, (index % n + 1) as u32]);
        let sent =
            call_some(session, Function::Send, senders.len() * n, arguments).map_err(|stop| {
                match stop {
                    Stop::Mistake(index, mistake) => Stop::Mistake(index / n, mistake),
                    stop => stop,
                }
            })?;
        let sent: Vec<Id> = sent.into_iter().map(|sent| sent.1).collect();
        let lies =
            sent.iter().copied().filter(|&it| task.has_traitors() && it != NONE).unique().collect();
        let outboxes = senders.iter().copied().zip(sent.chunks(n).map(Vec::from)).collect();
        Ok(Self { round, adversary: Adversary { model: task.base.model, most, lies }, outboxes })
    }

    pub(super) fn situation(&self, locals: &Locals, world: &World, receiver: Process) -> Situation {
        let local = world.locals[receiver.index()];
        let takes_step = locals.get(local).state.is_some();
        let liars = self.adversary.liars(world.faulty, receiver, takes_step);
        let sent = |(sender, &local): (usize, &u32)| {
            let Local { state, sight, .. } = locals.get(local);
            // Leaving out what makes no difference lets more situations be the same.
            let matters = takes_step && !liars.contains(Process::at_index(sender));
            match state {
                Some(state) if matters => (self.outboxes[&state][receiver.index()], sight),
                _ => (NONE, sight),
            }
        };
        let sent = world.locals.iter().enumerate().map(sent).collect();
        Situation { receiver, local, faulty: world.faulty, liars, sent }
    }

    /// The receiver's next local after each move. A mistake has the index of one.
    pub(super) fn play(
        &self,
        session: &mut Session,
        task: &Task,
        locals: &mut Locals,
        moves: &[(&Situation, Move)],
    ) -> Result<Vec<u32>, Stop> {
        let (base, time) = (task.base, self.round.end());
        let mut arrivals = Vec::with_capacity(moves.len());
        for (situation, made) in moves {
            let (node, mut local) = (situation.receiver.at(time), locals.get(situation.local));
            let gone = self.adversary.gone(situation);
            if task.terms.keeps_core && !gone.contains(node.process) {
                let heard = (base.everyone() - made.blocked - gone).iter();
                local.sight = locals.sight(
                    base,
                    node,
                    local.sight,
                    heard.map(|from| situation.sent[from.index()].1),
                );
            }
            let is_traitor = task.has_traitors() && situation.faulty.contains(node.process);
            arrivals.push(Arrival { local, inputs: base.inputs_at(node).collect(), is_traitor });
        }
        let arguments = |index: usize| {
            let inbox = moves[index].1.inbox.iter().copied();
            Some([arrivals[index].local.state?, self.round.0 as u32].into_iter().chain(inbox))
        };
        for (index, state) in call_some(session, Function::Receive, moves.len(), arguments)? {
            arrivals[index].local.state = Some(state);
        }
        locals.settle(session, task, time, arrivals)
    }
}
