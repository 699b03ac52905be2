//! F(S, k): who is known to be faulty.

use super::graph::Graph;
use crate::environment::Environment;
use crate::ids::{Node, Time};
use crate::set::ProcessSet;

/// A table of the processes that each node knows to be faulty.
#[derive(Debug)]
pub struct Suspicion {
    n: usize,
    /// F({i}, k), by time and process.
    known: Vec<ProcessSet>,
    /// F(P, k), by time. A union that reaches it can stop early.
    exposed: Vec<ProcessSet>,
}

impl Suspicion {
    pub(super) fn new(env: &Environment, graph: &Graph) -> Self {
        let mut known = Vec::with_capacity(env.n * (env.rounds() + 1));
        known.resize(env.n, ProcessSet::EMPTY);
        let mut table = Self { n: env.n, known, exposed: vec![ProcessSet::EMPTY] };
        for round in env.each_round() {
            let mut exposed = ProcessSet::EMPTY;
            for process in env.everyone().iter() {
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
    pub fn of(&self, node: Node) -> ProcessSet {
        self.known[node.time.index() * self.n + node.process.index()]
    }

    /// F(S, k): those blamed for a lost message in the joint view of `group` at `time`.
    pub fn joint(&self, group: ProcessSet, time: Time) -> ProcessSet {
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
