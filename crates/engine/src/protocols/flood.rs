//! Flooding, on which FloodSet and TRB are built: pass on each value that is new.

use std::ops::{BitOr, Sub};

use corescope_model::{Node, Process, ProcessSet, Round, Time, names};

use super::deciding::{Row, braces, exchange};
use crate::cell::Cell;
use crate::execution::Execution;
use crate::options::order;
use crate::story::{Beat, Mark, Tone};

/// The state of one process, in sets with a bit for each value. Values spread apart from one another,
/// so it serves as well for the state of one value, in sets of processes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flooder<Set = u64> {
    pub known: Set,
    /// What is sent in the next round.
    pub outbox: Set,
}

impl<Set: Copy + BitOr<Output = Set> + Sub<Output = Set>> Flooder<Set> {
    pub fn starting(known: Set) -> Self {
        Self { known, outbox: known }
    }

    /// The state after a round that brings `heard`.
    pub fn after(self, heard: Set, resend: bool) -> Self {
        let known = self.known | heard;
        Self { known, outbox: if resend { known } else { known - self.known } }
    }
}

pub(super) struct Flood {
    /// The initial values, least first.
    values: Vec<String>,
    /// By time, up to the deadline, and by process.
    states: Vec<Flooder>,
    n: usize,
}

impl Flood {
    /// Floods the initial values of `sources`.
    pub(super) fn new(execution: &Execution, sources: ProcessSet) -> Self {
        let run = &execution.run;
        let initial: Vec<&str> =
            run.everyone().iter().map(|process| run.initial(process)).collect();
        let mut values: Vec<String> = sources.iter().map(|it| initial[it.index()].into()).collect();
        values.sort_by(|a, b| order(a, b));
        values.dedup();
        let start = |process: Process| {
            let index = values.iter().position(|value| value == initial[process.index()]);
            Flooder::starting(
                index.filter(|_| sources.contains(process)).map_or(0, |index| 1 << index),
            )
        };
        let (n, last) = (run.n, run.deadline().min(run.end()));
        let mut states = Vec::with_capacity(n * (last.index() + 1));
        states.extend(run.everyone().iter().map(start));
        for round in Round::FIRST.through(last.round_before()) {
            for to in run.everyone().iter() {
                let before = &states[round.index() * n..];
                let senders = execution.graph.heard(round, to).iter();
                let heard = senders.fold(0, |all, from| all | before[from.index()].outbox);
                states.push(before[to.index()].after(heard, run.options.resend));
            }
        }
        Self { values, states, n }
    }

    pub(super) fn at(&self, node: Node) -> Flooder {
        let row = (node.time.index() * self.n).min(self.states.len() - self.n);
        self.states[row + node.process.index()]
    }

    pub(super) fn members(&self, set: u64) -> impl Iterator<Item = &str> {
        self.values
            .iter()
            .zip(0..)
            .filter(move |(_, bit)| set >> bit & 1 == 1)
            .map(|(value, _)| value.as_str())
    }

    pub(super) fn known(&self, node: Node) -> impl Iterator<Item = &str> {
        self.members(self.at(node).known)
    }

    pub(super) fn sends(&self, node: Node) -> Option<String> {
        let outbox = self.at(node).outbox;
        (outbox != 0).then(|| braces(self.members(outbox)))
    }

    /// What `node` has just learnt, and from whom.
    pub(super) fn news(&self, execution: &Execution, node: Node) -> (u64, ProcessSet) {
        let new = self.at(node).known & !self.at(node.process.at(node.time - 1)).known;
        let heard = execution.graph.heard(node.time.round_before(), node.process);
        (
            new,
            heard.iter().filter(|from| self.at(from.at(node.time - 1)).outbox & new != 0).collect(),
        )
    }

    pub(super) fn describe(&self, node: Node, cell: &mut Cell) {
        cell.values = Some(self.known(node).map(String::from).collect());
    }

    /// What each process sent in the round that ends at `time`, and what it `holds` after it.
    pub(super) fn ledger(
        &self,
        execution: &Execution,
        time: Time,
        name: &str,
        holds: impl Fn(Node) -> String,
    ) -> Vec<Row> {
        let sent = |process: Process| self.sent(execution, process.at(time)).0;
        let sent =
            (time > Time::START).then(|| Row::of(execution, format!("Sent in round {time}"), sent));
        let held = Row::of(execution, format!("{name} at time {time}"), |process| {
            let node = process.at(time);
            if execution.run.has_crashed(node) { "–".into() } else { holds(node) }
        });
        sent.into_iter().chain([held]).collect()
    }

    /// Sending, then receiving, which is told by `working` and `sentence`.
    pub(super) fn round(
        &self,
        execution: &Execution,
        node: Node,
        working: String,
        sentence: String,
    ) -> Vec<Beat> {
        let (sent, deed) = self.sent(execution, node);
        let pool = Mark::Pool { from: self.news(execution, node).1, to: node, tone: Tone::Good };
        vec![
            exchange(1, node, sent, format!("In round {}, {} {deed}.", node.time, node.process)),
            Beat::new(2, working, sentence, vec![pool]),
        ]
    }

    /// What the process of `node` sent in the round that ends there: for a table, and as a verb.
    fn sent(&self, execution: &Execution, node: Node) -> (String, String) {
        let (me, round, graph) = (node.process, node.time.round_before(), &execution.graph);
        match (self.sends(me.at(node.time - 1)), graph.lost(round, me)) {
            _ if graph.crashed_before(round).contains(me) => {
                ("crashed".into(), "has crashed, and sends nothing".into())
            }
            (None, _) => ("nothing".into(), "has nothing new to send".into()),
            (Some(set), ProcessSet::EMPTY) => (set.clone(), format!("sends {set} to all")),
            (Some(set), lost) => {
                (set.clone(), format!("sends {set}, but fails to reach {}", names(lost)))
            }
        }
    }
}
