//! What happens in a run under full information, whichever protocol looks on.

use std::sync::{Arc, OnceLock};

use corescope_model::{
    Claim, Graph, Input, LatestNews, Model, Process, ProcessSet, Suspicion, Time, Views,
};

use crate::run::Run;

#[derive(Debug)]
pub(crate) struct Execution {
    pub run: Run,
    pub graph: Graph,
    pub views: Views,
    pub suspicion: Suspicion,
    pub faulty: ProcessSet,
    /// The inputs and the values claimed in lies, sorted.
    pub facts: Arc<Vec<Input>>,
    failures: OnceLock<LatestNews>,
}

impl Execution {
    pub(crate) fn new(run: Run) -> Self {
        let graph = Graph::new(&run);
        let views = Views::new(&run, &graph);
        let suspicion = Suspicion::new(&run, &graph);
        let faulty = run.faulty();
        let mut facts = run.inputs.clone();
        if run.model == Model::Authenticated {
            let facts = Arc::make_mut(&mut facts);
            facts.extend(run.lies.iter().filter_map(|lie| match &lie.claim {
                Claim::Value(value) => Some(Input { node: lie.node(), value: value.clone() }),
                Claim::Missed(_) => None,
            }));
            facts.sort();
            facts.dedup();
        }
        Self { run, graph, views, suspicion, faulty, facts, failures: OnceLock::new() }
    }

    pub(crate) fn nonfaulty(&self) -> ProcessSet {
        self.run.nonfaulty(self.faulty)
    }

    /// Those whose view at `time` has to reach the core.
    pub(crate) fn heeded(&self, time: Time) -> ProcessSet {
        if self.run.model != Model::Interval || time >= self.run.end() {
            return self.nonfaulty();
        }
        self.run.everyone() - self.run.blamed_in(time.round_after(), time.round_after())
    }

    /// Those who know at `now` that `suspect` failed to send in a round after time `start`.
    pub(crate) fn accusers(&self, suspect: Process, start: Time, now: Time) -> ProcessSet {
        let missed_it = |process, time: Time| match time {
            Time::START => ProcessSet::EMPTY,
            _ => self.graph.lost(time.round_before(), process),
        };
        let failures =
            self.failures.get_or_init(|| LatestNews::new(&self.run, &self.graph, missed_it));
        failures.informed(suspect, start + 1, now)
    }

    /// t + 1 - |failures|: the rounds it takes to outlast the failures still to be found.
    pub(crate) fn wait(&self, failures: ProcessSet) -> i32 {
        (self.run.t + 1) as i32 - failures.len() as i32
    }
}
