//! The blocked edges of a run, as its author listed them.

use std::sync::Arc;

use crate::ids::{Process, Round};
use crate::set::ProcessSet;

/// The messages that one sender loses in one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loss {
    pub from: Process,
    pub to: ProcessSet,
    /// Those of `to` that are themselves to blame. For the rest, the sender is.
    pub deaf: ProcessSet,
}

impl Loss {
    pub fn blamed(self) -> ProcessSet {
        let deaf = self.to & self.deaf;
        if deaf == self.to { deaf } else { deaf.with(self.from) }
    }

    /// The receivers whose message is lost through the fault of `process`.
    pub fn due_to(self, process: Process) -> ProcessSet {
        if process == self.from {
            self.to - self.deaf
        } else {
            self.deaf & ProcessSet::only(process)
        }
    }
}

/// Rounds are shared between copies, which keeps a long undo history small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Losses(Vec<Arc<Vec<Loss>>>);

impl Losses {
    pub fn none(rounds: usize) -> Self {
        Self(vec![Arc::default(); rounds])
    }

    pub fn rounds(&self) -> usize {
        self.0.len()
    }

    pub fn set_rounds(&mut self, rounds: usize) {
        self.0.resize(rounds, Arc::default());
    }

    /// Sorted by sender.
    pub(crate) fn in_round(&self, round: Round) -> &[Loss] {
        &self.0[round.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Round, Loss)> {
        let rounds = self.0.iter().zip(1..);
        rounds.flat_map(|(losses, round)| losses.iter().map(move |&loss| (Round(round), loss)))
    }

    /// Where the loss of `from` is listed in `round`, or else where it would be.
    fn place(&self, round: Round, from: Process) -> Result<usize, usize> {
        self.in_round(round).binary_search_by_key(&from, |loss| loss.from)
    }

    pub fn get(&self, round: Round, from: Process) -> Loss {
        let listed = self.place(round, from).map(|index| self.in_round(round)[index]);
        listed.unwrap_or(Loss { from, to: ProcessSet::EMPTY, deaf: ProcessSet::EMPTY })
    }

    pub fn set(&mut self, round: Round, loss: Loss) {
        if self.get(round, loss.from) == loss {
            return;
        }
        let place = self.place(round, loss.from);
        let losses = Arc::make_mut(&mut self.0[round.index()]);
        match (place, loss.to.is_empty()) {
            (Ok(index), false) => losses[index] = loss,
            (Ok(index), true) => _ = losses.remove(index),
            (Err(index), false) => losses.insert(index, loss),
            (Err(_), true) => {}
        }
    }

    pub fn block(&mut self, round: Round, from: Process, to: ProcessSet) {
        let mut loss = self.get(round, from);
        loss.to |= to.without(from);
        self.set(round, loss);
    }

    /// Blocks a message through the fault of its receiver.
    pub fn deafen(&mut self, round: Round, from: Process, to: ProcessSet) {
        let (loss, to) = (self.get(round, from), to.without(from));
        self.set(round, Loss { from, to: loss.to | to, deaf: loss.deaf | to });
    }

    /// Puts all blame on the receivers, or all on the senders.
    pub(crate) fn blame_all(&mut self, receivers: bool) {
        for (round, loss) in self.clone().iter() {
            let deaf = if receivers { loss.to } else { ProcessSet::EMPTY };
            if deaf != loss.deaf {
                self.set(round, Loss { deaf, ..loss });
            }
        }
    }

    pub fn free(&mut self, round: Round, from: Process, to: ProcessSet) {
        let mut loss = self.get(round, from);
        (loss.to, loss.deaf) = (loss.to - to, loss.deaf - to);
        self.set(round, loss);
    }

    /// Keeps of each loss, in order, the receivers that `keep` returns.
    pub fn retain(&mut self, mut keep: impl FnMut(Round, Loss) -> ProcessSet) {
        for (round, loss) in self.clone().iter() {
            let dropped = loss.to - keep(round, loss);
            if !dropped.is_empty() {
                self.free(round, loss.from, dropped);
            }
        }
    }
}
