//! ConCon, from Mizrahi and Moses, "Continuous Consensus via Common Knowledge", section 3.

mod story;

use super::{Outcome, Protocol, fixed_point, two_nonfaulty};
use crate::cores::{Cores, Source};
use crate::execution::Execution;
use crate::{Cell, Line, Model, Node, Process, ProcessSet, Story, Time, Tone};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "concon",
    title: "ConCon",
    summary: "Each process predicts when the past will be common knowledge.",
    models: &[Model::SendOmission, Model::Crash],
    pseudocode: &[
        Line { tone: Tone::View, code: "send my view to all, and receive theirs" },
        Line { tone: Tone::Good, code: "G(k) ← those I do not know to be faulty" },
        Line { tone: Tone::Bad, code: "B(k) ← those G(k) knew at k to be faulty" },
        Line { tone: Tone::Horizon, code: "Estimated[k + 1 + t − |B(k)|] ← k" },
        Line { tone: Tone::Core, code: "c ← Estimated[k + 1];  core ← V(G(c), c)" },
    ],
    unmet_precondition: two_nonfaulty,
    uniform: |_| false,
    execute: |execution| Box::new(ConCon::new(execution)),
};

/// G_i(k): about time k, and known at k + 1.
pub(super) fn good(execution: &Execution, i: Process, k: Time) -> ProcessSet {
    execution.run.everyone() - execution.suspicion.of(i.at(k + 1))
}

/// B_i(k).
pub(super) fn bad(execution: &Execution, i: Process, k: Time) -> ProcessSet {
    execution.suspicion.joint(good(execution, i, k), k)
}

/// One process's part in the protocol.
pub(super) struct Local {
    i: Process,
    /// horizon_i(k), by k.
    horizons: Vec<Time>,
    /// Once time l has come, the entry for l is crit_i(l).
    estimated: Vec<Time>,
}

impl Local {
    pub(super) fn new(execution: &Execution, i: Process) -> Self {
        let run = &execution.run;
        let mut horizons = Vec::with_capacity(run.rounds());
        let mut estimated = vec![Time::NONE; run.rounds() + run.t + 1];
        for k in run.each_round().map(|round| round.start()) {
            let horizon = k + execution.wait(bad(execution, i, k));
            estimated[horizon.index()] = k;
            horizons.push(horizon);
        }
        Self { i, horizons, estimated }
    }

    fn horizon(&self, k: Time) -> Time {
        self.horizons[k.index()]
    }

    fn critical(&self, time: Time) -> Time {
        self.estimated[time.index()]
    }

    /// Estimated[now] to Estimated[now + t], as they stand at time `now`.
    fn pending(&self, t: usize, now: Time) -> Vec<Time> {
        let mut pending = vec![Time::NONE; t + 1];
        for k in (now - (t as i32 + 1)).max(Time::START).through(now - 1) {
            if self.horizon(k) >= now {
                pending[(self.horizon(k).0 - now.0) as usize] = k;
            }
        }
        pending
    }

    pub(super) fn core(&self, execution: &Execution, time: Time) -> Source {
        match self.critical(time) {
            Time::NONE => Source::NOTHING,
            c => Source { group: good(execution, self.i, c), time: c },
        }
    }
}

struct ConCon {
    locals: Vec<Local>,
    cores: Cores,
}

impl ConCon {
    fn new(execution: &Execution) -> Self {
        let everyone = execution.run.everyone().iter();
        let locals: Vec<Local> = everyone.map(|i| Local::new(execution, i)).collect();
        let core = |node: Node| locals[node.process.index()].core(execution, node.time);
        let cores = Cores::from_sources(execution, core);
        Self { locals, cores }
    }
}

impl Outcome for ConCon {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let (i, k) = (node.process, node.time);
        let local = &self.locals[i.index()];
        cell.critical = Some(local.critical(k));
        cell.estimated = Some(local.pending(execution.run.t, k));
        cell.fixed_point = Some(fixed_point::steps(execution, node));
        if k < execution.run.end() {
            cell.good = Some(good(execution, i, k));
            cell.bad = Some(bad(execution, i, k));
            cell.horizon = Some(local.horizon(k));
        }
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        story::tell(execution, &self.locals[node.process.index()], node)
    }
}
