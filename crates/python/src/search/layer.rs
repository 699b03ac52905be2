//! The distinct global states at one time, and the round that leads on from them.

use corescope_model::{Adversary, Process, ProcessSet, Round, Spent};
use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::local_states::{Arrival, LocalState, LocalStates, PerProcess, call_some};
use super::moves::{Delivery, Sent, Situation};
use super::scope::Scope;
use crate::driver::{Call, Id, NONE};
use crate::interpreter::Stop;
use crate::session::Session;

/// A state of the whole system. It stands for all the runs that lead to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct GlobalState {
    /// The class of initial values that the run began with. Two vectors of values share a class if no
    /// property in question tells them apart.
    pub input_class: usize,
    /// What the adversary has used up, as the next round begins.
    pub spent: Spent,
    /// The number of each process's local state.
    pub locals: PerProcess<u32>,
}

/// The distinct global states at one time. Each maps to its parent's index in the layer before, from
/// which a counterexample is rebuilt. At time 0 it maps to the number of its vector of initial values.
pub(super) type Layer = IndexMap<GlobalState, usize, FxBuildHasher>;

/// The messages that the states of one layer send in the next round.
pub(super) struct Exchange {
    pub round: Round,
    pub adversary: Adversary,
    /// For each state, its message for each receiver.
    outboxes: FxHashMap<Id, Vec<Id>>,
    /// What a traitor may say in this round: all that the code sends in it, from any state that is reached.
    lies: Vec<Id>,
}

impl Exchange {
    /// Calls `send` for each of the states `senders`. An error carries the index of the sender.
    pub(super) fn new(
        session: &mut Session,
        adversary: Adversary,
        round: Round,
        senders: &[Id],
    ) -> Result<Self, Stop> {
        let n = adversary.everyone().len();
        let call = |index: usize| {
            Some(Call::Send { state: senders[index / n], round, to: Process::at_index(index % n) })
        };
        let sent = call_some(session, senders.len() * n, call).map_err(|stop| match stop {
            Stop::PythonError(index, error) => Stop::PythonError(index / n, error),
            stop => stop,
        })?;
        let sent: Vec<Id> = sent.into_iter().map(|(_, message)| message).collect();
        let lies = if adversary.model().has_traitors() {
            sent.iter().copied().filter(|&it| it != NONE).unique().collect()
        } else {
            Vec::new()
        };
        let outboxes = senders.iter().copied().zip(sent.chunks(n).map(Vec::from)).collect();
        Ok(Self { round, adversary, outboxes, lies })
    }

    pub(super) fn situation(
        &self,
        locals: &LocalStates,
        global: &GlobalState,
        receiver: Process,
    ) -> Situation {
        let local = global.locals[receiver.index()];
        // Leaving out what makes no difference lets more situations be the same. So a receiver whose
        // code is not run gets neither messages nor lies, and no receiver gets the truth from a liar.
        let takes_step = locals.get(local).state.is_some();
        let liars = if takes_step {
            self.adversary.traitors(global.spent.faulty).without(receiver)
        } else {
            ProcessSet::EMPTY
        };
        let sent = |(sender, &local): (usize, &u32)| {
            let LocalState { state, sight, .. } = locals.get(local);
            let matters = takes_step && !liars.contains(Process::at_index(sender));
            let message = match state {
                Some(state) if matters => self.outboxes[&state][receiver.index()],
                _ => NONE,
            };
            Sent { message, sight }
        };
        let sent = global.locals.iter().enumerate().map(sent).collect();
        Situation { receiver, local, spent: global.spent, liars, sent }
    }

    /// All that may happen to the receiver of `situation` in this round.
    pub(super) fn deliveries<'a>(
        &'a self,
        situation: &'a Situation,
    ) -> impl Iterator<Item = Delivery> + 'a {
        situation.deliveries(self.adversary, self.round, &self.lies)
    }

    /// Has Python compute the receiver's next local state after each delivery, and gives their
    /// numbers. An error carries the index of the delivery.
    pub(super) fn play(
        &self,
        session: &mut Session,
        scope: &Scope,
        locals: &mut LocalStates,
        deliveries: &[(&Situation, Delivery)],
    ) -> Result<Vec<u32>, Stop> {
        let (base, round) = (scope.base, self.round);
        let mut arrivals = Vec::with_capacity(deliveries.len());
        for (situation, delivery) in deliveries {
            let Spent { faulty, crashed } = situation.spent;
            let node = situation.receiver.at(round.end());
            let mut local = locals.get(situation.local);
            if scope.spec.result.keeps_core() && !crashed.contains(node.process) {
                let heard = (base.everyone() - delivery.losses.blocked - crashed).iter();
                let sights = heard.map(|from| situation.sent[from.index()].sight);
                local.sight = locals.sight(base, node, local.sight, sights);
            }
            let is_traitor = self.adversary.traitors(faulty).contains(node.process);
            arrivals.push(Arrival { local, inputs: base.inputs_at(node).collect(), is_traitor });
        }
        let call = |index: usize| {
            let (_, Delivery { inbox, .. }) = &deliveries[index];
            Some(Call::Receive { state: arrivals[index].local.state?, round, inbox })
        };
        for (index, state) in call_some(session, deliveries.len(), call)? {
            arrivals[index].local.state = Some(state);
        }
        locals.settle(session, scope, round.end(), arrivals)
    }
}
