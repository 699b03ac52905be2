//! What the adversary can do to one receiver in one round. Receivers are independent of each other,
//! except that together they may not blame too many processes.

use corescope_model::{Model, Process, ProcessSet};
use corescope_python::{Id, NONE};
use itertools::{Either, Itertools};

/// All that a receiver's next local depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Situation {
    pub receiver: Process,
    pub local: u32,
    pub faulty: ProcessSet,
    /// By sender: the message for this receiver, and the sender's sight.
    pub sent: Vec<(Id, u32)>,
}

#[derive(Clone)]
pub(super) struct Move {
    pub inbox: Vec<Id>,
    /// The senders whose messages are blocked, apart from those that crashed in an earlier round.
    pub blocked: ProcessSet,
    /// Those that are faulty after it.
    pub faulty: ProcessSet,
}

pub(super) struct Adversary {
    pub model: Model,
    /// How many processes may be faulty.
    pub most: usize,
    /// What a traitor may say in this round.
    pub lies: Vec<Id>,
}

/// The subsets of `set` with at most `most` members, smallest first.
pub(super) fn subsets(set: ProcessSet, most: usize) -> impl Iterator<Item = ProcessSet> + Clone {
    let members: Vec<Process> = set.iter().collect();
    (0..=most.min(set.len()))
        .flat_map(move |size| members.clone().into_iter().combinations(size))
        .map(ProcessSet::from_iter)
}

impl Adversary {
    /// The senders that are silent without a move of the adversary.
    pub(super) fn gone(&self, situation: &Situation) -> ProcessSet {
        if self.model == Model::Crash { situation.faulty } else { ProcessSet::EMPTY }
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
            Move { inbox: everyone.iter().map(arriving).collect(), blocked, faulty }
        })
    }

    /// What traitors tell each other is of no use to them, so it is left as it is.
    fn deceptions<'a>(&'a self, situation: &'a Situation) -> impl Iterator<Item = Move> + 'a {
        let &Situation { receiver, faulty, ref sent, .. } = situation;
        let traitors = if faulty.contains(receiver) { ProcessSet::EMPTY } else { faulty };
        let words = traitors.iter().map(|_| self.lies.iter().copied().chain([NONE]));
        words.multi_cartesian_product().map(move |words| {
            let mut inbox: Vec<Id> = sent.iter().map(|sent| sent.0).collect();
            traitors.iter().zip(words).for_each(|(from, word)| inbox[from.index()] = word);
            let blocked = traitors.iter().filter(|from| inbox[from.index()] == NONE).collect();
            Move { inbox, blocked, faulty }
        })
    }
}
