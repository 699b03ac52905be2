//! A failure pattern in a form that a search can change cheaply.

use crate::failures::Loss;
use crate::ids::{Edge, Node, Process, Round, Time};
use crate::set::ProcessSet;

/// A failure pattern: the lost messages of the first few rounds, and who is to blame for each.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    n: usize,
    /// One for each round and sender, in that order.
    rows: Vec<Row>,
    /// The faulty set, under a model whose blocked edges do not show it.
    pub declared: Option<ProcessSet>,
}

/// What becomes of the messages of one sender in one round.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Row {
    /// The receivers that miss the message.
    lost: ProcessSet,
    /// Those of them that are themselves to blame.
    deaf: ProcessSet,
}

/// The end of a lost message that is to blame for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Blame {
    /// Also stands for a loss whose blame nobody learns.
    Sender,
    Receiver,
}

impl Pattern {
    /// The pattern up to time `end` in which nothing is lost.
    pub fn clean(n: usize, end: Time, declared: Option<ProcessSet>) -> Self {
        Self { n, rows: vec![Row::default(); n * end.index()], declared }
    }

    pub fn everyone(&self) -> ProcessSet {
        ProcessSet::first(self.n)
    }

    pub fn end(&self) -> Time {
        Time((self.rows.len() / self.n) as i32)
    }

    pub fn rounds(&self) -> impl Iterator<Item = Round> + use<> {
        Round::FIRST.through(self.end().round_before())
    }

    fn index(&self, round: Round, from: Process) -> usize {
        round.start().0 as usize * self.n + from.index()
    }

    fn row(&mut self, round: Round, from: Process) -> &mut Row {
        let index = self.index(round, from);
        &mut self.rows[index]
    }

    /// The receivers that miss the message of `from` in `round`.
    pub fn lost(&self, round: Round, from: Process) -> ProcessSet {
        self.rows[self.index(round, from)].lost
    }

    /// Makes the sender lose exactly its messages `to` these.
    pub fn set_lost(&mut self, round: Round, from: Process, to: ProcessSet) {
        *self.row(round, from) = Row { lost: to.without(from), deaf: ProcessSet::EMPTY };
    }

    pub fn block(&mut self, edge: Edge, blame: Blame) {
        let row = self.row(edge.round, edge.from);
        row.lost = row.lost.with(edge.to);
        if blame == Blame::Receiver {
            row.deaf = row.deaf.with(edge.to);
        }
    }

    pub fn free(&mut self, edge: Edge) {
        let row = self.row(edge.round, edge.from);
        *row = Row { lost: row.lost.without(edge.to), deaf: row.deaf.without(edge.to) };
    }

    /// Who is to blame for losing `edge`, or None if the message arrives.
    pub fn blame(&self, edge: Edge) -> Option<Blame> {
        let Row { lost, deaf } = self.rows[self.index(edge.round, edge.from)];
        lost.contains(edge.to).then_some(if deaf.contains(edge.to) {
            Blame::Receiver
        } else {
            Blame::Sender
        })
    }

    /// The processes that are blamed in the rounds between two times.
    pub fn blamed(&self, from: Time, to: Time) -> ProcessSet {
        let mut blamed = ProcessSet::EMPTY;
        for round in from.max(Time::START).round_after().through(to.round_before()) {
            for (sender, &Row { lost, deaf }) in
                self.everyone().iter().zip(&self.rows[self.index(round, Process::at_index(0))..])
            {
                blamed |= if lost == deaf { deaf } else { deaf.with(sender) };
            }
        }
        blamed
    }

    pub fn faulty(&self) -> ProcessSet {
        self.declared.unwrap_or_else(|| self.blamed(Time::START, self.end()))
    }

    /// Who, at the end, has heard from any of `sources` as they were at `time`.
    pub fn informed(&self, mut sources: ProcessSet, time: Time, end: Time) -> ProcessSet {
        for round in time.round_after().through(end.round_before()) {
            if sources == self.everyone() {
                break;
            }
            sources = sources
                .iter()
                .fold(sources, |all, from| all | (self.everyone() - self.lost(round, from)));
        }
        sources
    }

    /// Who sees `node` at the end.
    pub fn seers(&self, node: Node) -> ProcessSet {
        if node.time > self.end() {
            return ProcessSet::EMPTY;
        }
        self.informed(ProcessSet::only(node.process), node.time, self.end())
    }

    /// What each sender loses in each round, where that is anything.
    pub fn losses(&self) -> impl Iterator<Item = (Round, Loss)> {
        let places =
            self.rounds().flat_map(|round| self.everyone().iter().map(move |from| (round, from)));
        let rows = places.zip(&self.rows).filter(|(_, row)| !row.lost.is_empty());
        rows.map(|((round, from), row)| (round, Loss { from, to: row.lost, deaf: row.deaf }))
    }
}
