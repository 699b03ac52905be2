//! What the adversary can do to one receiver in one round. Receivers are independent of each other,
//! except that together they may not blame too many processes.

use corescope_model::{Model, Process, ProcessSet};
use corescope_python::{Id, NONE};
use itertools::{Either, Itertools};

use super::locals::PerProcess;

/// All that a receiver's next local depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Situation {
    pub receiver: Process,
    pub local: u32,
    pub faulty: ProcessSet,
    /// The senders whose messages to this receiver are the adversary's to choose.
    pub liars: ProcessSet,
    /// By sender: the message for this receiver, and the sender's sight.
    pub sent: PerProcess<(Id, u32)>,
}

#[derive(Clone)]
pub(super) struct Move {
    pub inbox: PerProcess<Id>,
    /// The senders whose messages are blocked, apart from those that crashed in an earlier round.
    pub blocked: ProcessSet,
    /// The senders whose messages in the inbox are lies.
    pub lied: ProcessSet,
    /// Those that are faulty after it.
    pub faulty: ProcessSet,
}

pub(super) struct Adversary {
    pub model: Model,
    /// How many processes may be faulty.
    pub most: usize,
    /// What a traitor may say in this round: all that the code sends in it, from any state that is reached.
    pub lies: Vec<Id>,
}

/// The subsets of `set` with at most `most` members, smallest first.
pub(super) fn subsets(set: ProcessSet, most: usize) -> impl Iterator<Item = ProcessSet> + Clone {
    let of_size = move |size| set.iter().combinations(size).map(ProcessSet::from_iter);
    [ProcessSet::EMPTY].into_iter().chain((1..=most.min(set.len())).flat_map(of_size))
}

impl Adversary {
    /// The senders that are silent without a move of the adversary.
    pub(super) fn gone(&self, situation: &Situation) -> ProcessSet {
        if self.model == Model::Crash { situation.faulty } else { ProcessSet::EMPTY }
    }

    /// The traitors that may lie to `receiver`. Lies to one whose code is not followed would change nothing.
    pub(super) fn liars(
        &self,
        faulty: ProcessSet,
        receiver: Process,
        takes_step: bool,
    ) -> ProcessSet {
        if self.model == Model::Byzantine && takes_step {
            faulty.without(receiver)
        } else {
            ProcessSet::EMPTY
        }
    }

    pub(super) fn moves<'a>(&'a self, situation: &'a Situation) -> impl Iterator<Item = Move> + 'a {
        if self.model == Model::Byzantine {
            Either::Left(self.deceptions(situation))
        } else {
            Either::Right(self.omissions(situation))
        }
    }

    fn omissions<'a>(&self, situation: &'a Situation) -> impl Iterator<Item = Move> + 'a {
        let &Situation { receiver, faulty, ref sent, .. } = situation;
        let (model, everyone) = (self.model, ProcessSet::first(sent.len()));
        let (others, room, none) =
            (everyone.without(receiver), self.most - faulty.len(), ProcessSet::EMPTY);
        // Messages that can be blocked at no cost, and those whose senders then become faulty.
        let (free, costly) = match model {
            Model::Crash => (none, others - faulty),
            Model::SendOmission => (others & faulty, others - faulty),
            Model::ReceiveOmission if faulty.contains(receiver) || room > 0 => (others, none),
            Model::ReceiveOmission => (none, none),
            _ => (if faulty.contains(receiver) { others } else { faulty }, none),
        };
        let ways = subsets(costly, room).cartesian_product(subsets(free, free.len()));
        ways.map(move |(culprits, rest)| {
            let blocked = culprits | rest;
            let is_deaf = model == Model::ReceiveOmission && !blocked.is_empty();
            let arriving =
                |from: Process| if blocked.contains(from) { NONE } else { sent[from.index()].0 };
            let faulty = if is_deaf { faulty.with(receiver) } else { faulty | culprits };
            Move { inbox: everyone.iter().map(arriving).collect(), blocked, lied: none, faulty }
        })
    }

    fn deceptions<'a>(&'a self, situation: &'a Situation) -> impl Iterator<Item = Move> + 'a {
        let &Situation { faulty, liars, ref sent, .. } = situation;
        let words = liars.iter().map(|_| self.lies.iter().copied().chain([NONE]));
        words.multi_cartesian_product().map(move |words| {
            let mut inbox: PerProcess<Id> = sent.iter().map(|sent| sent.0).collect();
            liars.iter().zip(words).for_each(|(from, word)| inbox[from.index()] = word);
            let blocked = liars.iter().filter(|from| inbox[from.index()] == NONE).collect();
            Move { inbox, blocked, lied: liars - blocked, faulty }
        })
    }
}
