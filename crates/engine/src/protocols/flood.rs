//! Flooding, on which FloodSet and TRB are built: pass on each value that is new.

use super::deciding::braces;
use crate::execution::Execution;
use crate::options::order;
use crate::{Node, Process, ProcessSet, Time};

/// The state of one process. Its sets of values have one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Flooder {
    pub known: u64,
    /// What it sends in the next round.
    pub outbox: u64,
}

impl Flooder {
    pub fn starting(values: u64) -> Self {
        Self { known: values, outbox: values }
    }

    /// The state after a round that brings `heard`.
    pub fn after(self, heard: u64, resend: bool) -> Self {
        let known = self.known | heard;
        Self { known, outbox: if resend { known } else { known & !self.known } }
    }
}

pub(super) struct Flood {
    /// The initial values, least first.
    values: Vec<String>,
    /// By time, up to the deadline, and by process.
    states: Vec<Vec<Flooder>>,
}

impl Flood {
    /// Floods the initial values of `sources`.
    pub(super) fn new(execution: &Execution, sources: ProcessSet) -> Self {
        let run = &execution.run;
        let mut values: Vec<String> = Vec::new();
        for value in sources.iter().map(|process| run.initial(process)) {
            if let Err(index) = values.binary_search_by(|known| order(known, value)) {
                values.insert(index, value.into());
            }
        }
        let start = |process: Process| {
            let index = values.iter().position(|value| value == run.initial(process));
            Flooder::starting(
                index.filter(|_| sources.contains(process)).map_or(0, |index| 1 << index),
            )
        };
        let mut states: Vec<Vec<Flooder>> = vec![run.everyone().iter().map(start).collect()];
        for time in Time(1).through(run.deadline().min(run.end())) {
            let before = &states[time.index() - 1];
            let next = |to: Process| {
                let heard = execution.graph.heard(time.round_before(), to).iter();
                before[to.index()].after(
                    heard.fold(0, |all, from| all | before[from.index()].outbox),
                    run.options.resend,
                )
            };
            states.push(run.everyone().iter().map(next).collect());
        }
        Self { values, states }
    }

    pub(super) fn at(&self, node: Node) -> Flooder {
        self.states[node.time.index().min(self.states.len() - 1)][node.process.index()]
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

    /// What the process of `node` sent in the round that ends there: for a table, and as a verb.
    pub(super) fn sent(&self, execution: &Execution, node: Node) -> (String, String) {
        let (me, round, graph) = (node.process, node.time.round_before(), &execution.graph);
        match (self.sends(me.at(node.time - 1)), graph.lost(round, me)) {
            _ if graph.crashed_before(round).contains(me) => {
                ("crashed".into(), "has crashed, and sends nothing".into())
            }
            (None, _) => ("nothing".into(), "has nothing new to send".into()),
            (Some(set), ProcessSet::EMPTY) => (set.clone(), format!("sends {set} to all")),
            (Some(set), lost) => (
                set.clone(),
                format!("sends {set}, but fails to reach {}", crate::notation::names(lost)),
            ),
        }
    }
}
