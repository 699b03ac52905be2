//! The execution graph: which message arrives in which round.

use crate::environment::Environment;
use crate::ids::{Edge, Process, Round};
use crate::set::ProcessSet;

/// The messages that arrive in each round of a run.
#[derive(Debug)]
pub struct Graph {
    n: usize,
    /// By round and sender.
    reached: Vec<ProcessSet>,
    /// By round and receiver.
    heard: Vec<ProcessSet>,
    /// By round and receiver: the senders it misses through its own fault. Empty if it cannot.
    unheeded: Vec<ProcessSet>,
    /// By round: the processes that crashed in an earlier one.
    crashed: Vec<ProcessSet>,
}

impl Graph {
    pub(super) fn new(env: &Environment) -> Self {
        let (n, everyone) = (env.n, env.everyone());
        let mut graph = Self {
            n,
            reached: vec![everyone; n * env.rounds()],
            heard: Vec::with_capacity(n * env.rounds()),
            unheeded: vec![
                ProcessSet::EMPTY;
                n * env.rounds() * usize::from(env.model.fails_to_receive())
            ],
            crashed: Vec::with_capacity(env.rounds()),
        };
        let mut crashed = ProcessSet::EMPTY;
        // Under an ambiguous model the blame is only for show: no process learns it.
        let honest =
            if env.model.is_ambiguous() { everyone - env.faulty() } else { ProcessSet::EMPTY };
        for round in env.each_round() {
            let row = round.index() * n;
            graph.crashed.push(crashed);
            graph.heard.extend(everyone.iter().map(|to| (everyone - crashed).with(to)));
            for from in crashed.iter() {
                graph.reached[row + from.index()] = ProcessSet::only(from);
            }
            for loss in env.losses.in_round(round) {
                graph.reached[row + loss.from.index()] = everyone - loss.to;
                for to in loss.to.iter() {
                    let heard = &mut graph.heard[row + to.index()];
                    *heard = heard.without(loss.from);
                }
                for to in if honest.contains(loss.from) { loss.to } else { loss.deaf }.iter() {
                    graph.unheeded[row + to.index()] |= ProcessSet::only(loss.from);
                }
            }
            crashed |= env.adversary().crashed(env.blamed_in(round, round));
        }
        graph
    }

    /// For each sender, who gets its message in `round`, itself included.
    pub fn deliveries(&self, round: Round) -> &[ProcessSet] {
        &self.reached[round.index() * self.n..][..self.n]
    }

    pub fn reached(&self, round: Round, from: Process) -> ProcessSet {
        self.deliveries(round)[from.index()]
    }

    /// Whose messages `to` gets in `round`, its own included.
    pub fn heard(&self, round: Round, to: Process) -> ProcessSet {
        self.heard[round.index() * self.n + to.index()]
    }

    /// Who misses the message of `from` in `round`.
    pub fn lost(&self, round: Round, from: Process) -> ProcessSet {
        ProcessSet::first(self.n) - self.reached(round, from)
    }

    /// Whose messages `to` misses in `round`.
    pub fn missed(&self, round: Round, to: Process) -> ProcessSet {
        ProcessSet::first(self.n) - self.heard(round, to)
    }

    pub fn is_blocked(&self, edge: Edge) -> bool {
        !self.reached(edge.round, edge.from).contains(edge.to)
    }

    pub fn crashed_before(&self, round: Round) -> ProcessSet {
        self.crashed[round.index()]
    }

    /// Whose messages `to` misses in `round` through its own fault.
    pub fn unheeded(&self, round: Round, to: Process) -> ProcessSet {
        self.unheeded.get(round.index() * self.n + to.index()).copied().unwrap_or_default()
    }

    pub fn blames_receiver(&self, edge: Edge) -> bool {
        self.unheeded(edge.round, edge.to).contains(edge.from)
    }

    /// Whom `to` blames for the messages that it misses in `round`.
    pub fn blamed_by(&self, round: Round, to: Process) -> ProcessSet {
        match self.unheeded(round, to) {
            ProcessSet::EMPTY => self.missed(round, to),
            unheeded => (self.missed(round, to) - unheeded).with(to),
        }
    }
}
