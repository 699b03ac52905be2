//! What the adversary may do next: to one message, and to all the messages for one receiver.

use itertools::Itertools;

use super::pattern::Blame;
use super::{Adversary, Spent};
use crate::failures::AtFault;
use crate::ids::{Edge, Process, Round};
use crate::set::ProcessSet;

/// One legal way to block a message.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    pub blame: Blame,
    /// What is spent once the message is blocked.
    pub spent: Spent,
}

/// One legal choice of the messages that a receiver misses in a round.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    /// The senders whose messages are blocked. Those that crashed earlier are not listed.
    pub blocked: ProcessSet,
    /// Those of them whose messages are lost through the receiver's own fault.
    pub unheeded: ProcessSet,
    /// What is spent after this move, if no other receiver misses anything in the round.
    pub spent: Spent,
}

impl Adversary {
    /// The legal ways to block `edge`, when `spent` is gone already. There are none if the message
    /// has to arrive, or if its sender has crashed and so never sends it.
    pub fn ways(self, edge: Edge, spent: Spent) -> impl Iterator<Item = Way> {
        let blaming = |blame, process| {
            Some(Way { blame, spent: Spent { faulty: spent.faulty.with(process), ..spent } })
        };
        let ways = match self.model.definition().at_fault {
            AtFault::Sender => [blaming(Blame::Sender, edge.from), None],
            AtFault::Receiver => [blaming(Blame::Receiver, edge.to), None],
            AtFault::EitherAndKnown => {
                [blaming(Blame::Sender, edge.from), blaming(Blame::Receiver, edge.to)]
            }
            AtFault::EitherAndUnknown => {
                let is_covered = spent.faulty.contains(edge.from) || spent.faulty.contains(edge.to);
                [is_covered.then_some(Way { blame: Blame::Sender, spent }), None]
            }
        };
        let is_sent = !spent.crashed.contains(edge.from);
        ways.into_iter().flatten().filter(move |way| is_sent && self.allows(way.spent.faulty))
    }

    /// Every legal choice of the messages that `to` misses in `round`, when `spent` is gone as the
    /// round begins. Those that make fewer senders faulty come first.
    ///
    /// The moves of a whole round are one of these for each receiver, if [`Self::both`] accepts them.
    pub fn moves(self, round: Round, to: Process, spent: Spent) -> impl Iterator<Item = Move> {
        let ways = |from| self.ways(Edge { round, from, to }, spent);
        let others = self.everyone().without(to);
        let blockable: ProcessSet = others.iter().filter(|&it| ways(it).next().is_some()).collect();
        // Only a few senders can become faulty, so large sets of them need not be tried at all.
        let turns_faulty = |&from: &Process| ways(from).all(|it| it.spent.faulty.contains(from));
        let costly: ProcessSet = (blockable - spent.faulty).iter().filter(turns_faulty).collect();
        let (room, free) = (self.most_faulty - spent.faulty.len(), blockable - costly);
        let sets = costly.subsets_up_to(room).cartesian_product(free.subsets_up_to(free.len()));
        sets.flat_map(move |(costly, free)| self.blocking(round, costly | free, to, spent))
    }

    /// The legal moves that block exactly the messages of `blocked` to `to`.
    fn blocking(self, round: Round, blocked: ProcessSet, to: Process, spent: Spent) -> Vec<Move> {
        let mut moves = vec![Move { blocked, unheeded: ProcessSet::EMPTY, spent }];
        for from in blocked.iter() {
            for before in std::mem::take(&mut moves) {
                for Way { blame, spent } in self.ways(Edge { round, from, to }, before.spent) {
                    let unheeded = match blame {
                        Blame::Sender => before.unheeded,
                        Blame::Receiver => before.unheeded.with(from),
                    };
                    moves.push(Move { blocked, unheeded, spent });
                }
            }
        }
        moves
    }

    /// What is spent on the moves of different receivers in one round, if they are legal together.
    pub fn both(self, ours: Spent, theirs: Spent) -> Option<Spent> {
        let faulty = ours.faulty | theirs.faulty;
        self.allows(faulty).then_some(Spent { faulty, ..ours })
    }
}
