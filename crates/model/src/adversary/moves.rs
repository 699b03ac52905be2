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
    /// The blocked senders for whose messages the receiver itself is to blame.
    pub deaf_to: ProcessSet,
    /// What is spent after this move, if no other receiver misses anything in the round.
    pub spent: Spent,
}

impl Adversary {
    /// The legal ways to block `edge`, when `spent` is gone already. There are none if the message
    /// has to arrive, or if its sender has crashed and so never sends it.
    #[inline]
    pub fn ways(self, edge: Edge, spent: Spent) -> impl Iterator<Item = Way> {
        let blames: &[Blame] = match self.model.definition().at_fault {
            _ if spent.crashed.contains(edge.from) => &[],
            AtFault::Sender => &[Blame::Sender],
            AtFault::Receiver => &[Blame::Receiver],
            AtFault::EitherAndKnown => &[Blame::Sender, Blame::Receiver],
            // The faulty were picked at the start, and one of them has to be at an end.
            AtFault::EitherAndUnknown if spent.faulty.contains(edge.from) => &[Blame::Sender],
            AtFault::EitherAndUnknown if spent.faulty.contains(edge.to) => &[Blame::Sender],
            AtFault::EitherAndUnknown => &[],
        };
        blames.iter().filter_map(move |&blame| {
            let faulty = match blame {
                _ if self.model.is_ambiguous() => return Some(Way { blame, spent }),
                Blame::Sender => spent.faulty.with(edge.from),
                Blame::Receiver => spent.faulty.with(edge.to),
            };
            self.allows(faulty).then_some(Way { blame, spent: Spent { faulty, ..spent } })
        })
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
        sets.flat_map(move |(costly, free)| {
            let mut moves = Vec::new();
            let nothing = Move { blocked: ProcessSet::EMPTY, deaf_to: ProcessSet::EMPTY, spent };
            self.block_all(round, costly | free, to, nothing, &mut moves);
            moves
        })
    }

    /// Adds to `moves` each legal way to go on from `so_far` and block the messages of `senders` to `to`.
    fn block_all(
        self,
        round: Round,
        senders: ProcessSet,
        to: Process,
        so_far: Move,
        moves: &mut Vec<Move>,
    ) {
        let Some(from) = senders.least() else { return moves.push(so_far) };
        for Way { blame, spent } in self.ways(Edge { round, from, to }, so_far.spent) {
            let deaf_to = match blame {
                Blame::Sender => so_far.deaf_to,
                Blame::Receiver => so_far.deaf_to.with(from),
            };
            let longer = Move { blocked: so_far.blocked.with(from), deaf_to, spent };
            self.block_all(round, senders.without(from), to, longer, moves);
        }
    }

    /// What is spent on the moves of different receivers in one round, if they are legal together.
    pub fn both(self, ours: Spent, theirs: Spent) -> Option<Spent> {
        let faulty = ours.faulty | theirs.faulty;
        self.allows(faulty).then_some(Spent { faulty, ..ours })
    }
}
