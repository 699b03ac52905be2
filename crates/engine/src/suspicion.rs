//! F(S, k): who is known to be faulty, and how the news got there.

use crate::cores::Source;
use crate::{Edge, Graph, Node, Process, ProcessSet, Run, Time};

#[derive(Debug)]
pub(crate) struct Suspicion {
    n: usize,
    /// F({i}, k), by time and process.
    known: Vec<ProcessSet>,
    /// F(P, k), by time. A union that reaches it can stop early.
    exposed: Vec<ProcessSet>,
}

/// A lost message, and the nodes that carried word of it from its receiver onward.
#[derive(Clone, Debug, PartialEq)]
pub struct Evidence {
    pub lost: Edge,
    pub path: Vec<Node>,
}

impl Suspicion {
    pub(crate) fn new(run: &Run, graph: &Graph) -> Self {
        let mut known = Vec::with_capacity(run.n * (run.rounds() + 1));
        known.resize(run.n, ProcessSet::EMPTY);
        let mut table = Self { n: run.n, known, exposed: vec![ProcessSet::EMPTY] };
        for round in run.each_round() {
            let mut exposed = ProcessSet::EMPTY;
            for process in run.everyone().iter() {
                let told = table.joint(graph.heard(round, process), round.start());
                let known = told | graph.blamed_by(round, process);
                table.known.push(known);
                exposed |= known;
            }
            table.exposed.push(exposed);
        }
        table
    }

    /// F({i}, k).
    pub(crate) fn of(&self, node: Node) -> ProcessSet {
        self.known[node.time.index() * self.n + node.process.index()]
    }

    /// F(S, k): those blamed for a lost message in the joint view of `group` at `time`.
    pub(crate) fn joint(&self, group: ProcessSet, time: Time) -> ProcessSet {
        let mut known = ProcessSet::EMPTY;
        if time > Time::START {
            for member in group.iter() {
                known |= self.of(member.at(time));
                if known == self.exposed[time.index()] {
                    break;
                }
            }
        }
        known
    }
}

impl Evidence {
    /// How the first member of `group` to learn it knows at `time` that `suspect` is faulty.
    /// `knows` says whether a node does.
    pub(crate) fn find(
        graph: &Graph,
        knows: impl Fn(Node) -> bool,
        Source { group, time }: Source,
        suspect: Process,
    ) -> Option<Self> {
        let first_to_know = |group: ProcessSet, by: Time| {
            let since = |process: Process| {
                Time::START.through(by).rev().take_while(|&k| knows(process.at(k))).last()
            };
            group
                .iter()
                .filter_map(|process| Some((since(process)?, process)))
                .min()
                .map(|first| first.1.at(by))
        };
        let mut node = first_to_know(group, time)?;
        let mut path = vec![node];
        loop {
            let (round, to) = (node.time.round_before(), node.process);
            node = if knows(to.at(node.time - 1)) {
                to.at(node.time - 1)
            } else if graph.blamed_by(round, to).contains(suspect) {
                path.reverse();
                let from = if suspect == to { graph.unheeded(round, to).least()? } else { suspect };
                return Some(Self { lost: Edge { round, from, to }, path });
            } else {
                first_to_know(graph.heard(round, to), node.time - 1)?
            };
            path.push(node);
        }
    }
}
