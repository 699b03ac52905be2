//! A run, executed by its protocol.

use std::sync::Arc;

use crate::execution::Execution;
use crate::protocols::{Outcome, fixed_point};
use crate::{
    Cell, Check, Cut, Graph, Node, Process, ProcessSet, Protocol, Run, Story, Time, properties,
};

pub struct Trace {
    pub(crate) execution: Arc<Execution>,
    pub(crate) protocol: &'static Protocol,
    pub(crate) outcome: Box<dyn Outcome>,
}

impl Trace {
    pub fn new(run: Run) -> Self {
        let protocol = run.protocol;
        let execution = Arc::new(Execution::new(run));
        let outcome = (protocol.execute)(&execution);
        Self { execution, protocol, outcome }
    }

    pub fn run(&self) -> &Run {
        &self.execution.run
    }

    pub fn graph(&self) -> &Graph {
        &self.execution.graph
    }

    pub fn faulty(&self) -> ProcessSet {
        self.execution.faulty
    }

    pub fn view(&self, node: Node) -> Cut {
        self.execution.views.of(node)
    }

    pub fn core(&self, node: Node) -> &Cut {
        self.outcome.cores().of(node)
    }

    /// The least nonfaulty process. Its core stands for the shared one.
    pub fn reference(&self) -> Process {
        self.execution.nonfaulty().least().expect("t < n leaves a nonfaulty process")
    }

    pub fn shared_core(&self, time: Time) -> &Cut {
        self.core(self.reference().at(time))
    }

    /// The first time at which the core of `process` holds `node`.
    pub fn entry(&self, process: Process, node: Node) -> Option<Time> {
        node.time.through(self.run().end()).find(|&time| self.core(process.at(time)).contains(node))
    }

    pub fn cell(&self, node: Node) -> Cell {
        let mut cell = Cell::new(node.process, self.view(node), self.core(node).clone());
        self.outcome.describe(&self.execution, node, &mut cell);
        cell
    }

    /// How the process of `node` spends the round that ends there.
    pub fn story(&self, node: Node) -> Story {
        self.outcome.story(&self.execution, node)
    }

    /// The fixed-point construction from `node`, set against ConCon's core.
    pub fn walk(&self, node: Node) -> Story {
        fixed_point::story::walk(&self.execution, node)
    }

    pub fn check(&self) -> Vec<Check> {
        properties::check(&self.execution, self.protocol, self.outcome.cores())
    }

    /// Set when the run breaks the protocol's precondition, so that its promises may fail.
    pub fn warning(&self) -> Option<String> {
        let need = (self.protocol.unmet_precondition)(self.run())?;
        Some(format!("{} assumes {need}. Its guarantees may fail.", self.protocol.title))
    }
}
