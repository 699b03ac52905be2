//! What happens in a run under full information, whichever protocol looks on.

use crate::suspicion::Suspicion;
use crate::views::Views;
use crate::{Graph, ProcessSet, Run};

#[derive(Debug)]
pub(crate) struct Execution {
    pub run: Run,
    pub graph: Graph,
    pub views: Views,
    pub suspicion: Suspicion,
    pub faulty: ProcessSet,
}

impl Execution {
    pub(crate) fn new(run: Run) -> Self {
        let graph = Graph::new(&run);
        let views = Views::new(&run, &graph);
        let suspicion = Suspicion::new(&run, &graph);
        let faulty = run.faulty();
        Self { run, graph, views, suspicion, faulty }
    }

    pub(crate) fn nonfaulty(&self) -> ProcessSet {
        self.run.everyone() - self.faulty
    }

    /// t + 1 - |failures|: the rounds it takes to outlast the failures still to be found.
    pub(crate) fn wait(&self, failures: ProcessSet) -> i32 {
        (self.run.t + 1) as i32 - failures.len() as i32
    }
}
