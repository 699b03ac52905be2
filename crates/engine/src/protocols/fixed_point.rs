//! The construction of Moses and Tuttle, "Programming Simultaneous Actions Using Common
//! Knowledge", section 6.1, in the notation of the ConCon paper's section 4.

pub(crate) mod story;

use corescope_model::{Model, Node, ProcessSet, Time};
use serde::Serialize;

use super::{Goal, Outcome, Protocol, Uniformity, t_plus_one, two_nonfaulty};
use crate::cell::Cell;
use crate::cores::{Cores, Source};
use crate::execution::Execution;
use crate::story::{Line, Story, Tone};

pub(crate) static PROTOCOL: Protocol = Protocol {
    name: "fixed-point",
    title: "Fixed point",
    summary: "Each process walks back in time until the known failures stop changing.",
    models: &[Model::SendOmission, Model::Crash, Model::Informed],
    pseudocode: &[
        Line::FULL_INFORMATION,
        Line { tone: Tone::View, code: "k ← now;  S ← {me};  F ← the failures I know of" },
        Line {
            tone: Tone::View,
            code: "until F repeats:\n   k ← now − (t + 1 − |F|);  S ← P − F\n   F ← those S knew at k to be faulty",
        },
        Line { tone: Tone::Core, code: "core ← V(S, k)" },
    ],
    unmet_precondition: two_nonfaulty,
    goal: Goal::Core(|run| {
        if run.model == Model::Informed { Uniformity::None } else { Uniformity::Full }
    }),
    delay: t_plus_one,
    execute: |execution| Box::new(FixedPoint::new(execution)),
};

/// (k, S, F).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Step {
    pub time: Time,
    pub group: ProcessSet,
    pub faulty: ProcessSet,
}

impl Step {
    fn source(self) -> Source {
        Source { group: self.group, time: self.time }
    }
}

/// Every step of the construction from `node`, up to the first whose F equals the one before.
pub(super) fn steps(execution: &Execution, node: Node) -> Vec<Step> {
    let step = |time, group| Step { time, group, faulty: execution.suspicion.joint(group, time) };
    let mut last = step(node.time, ProcessSet::only(node.process));
    let mut steps = vec![last];
    // F only shrinks, so t + 1 steps are enough (Lemma 15). From a process that fails to
    // receive, F may never settle, and this bound ends the walk.
    for _ in 0..=execution.run.t {
        let faulty = last.faulty;
        last = step(node.time - execution.wait(faulty), execution.run.everyone() - faulty);
        steps.push(last);
        if last.faulty == faulty {
            break;
        }
    }
    steps
}

pub(crate) fn core(execution: &Execution, node: Node) -> Source {
    steps(execution, node).last().map_or(Source::NOTHING, |step| step.source())
}

struct FixedPoint(Cores);

impl FixedPoint {
    fn new(execution: &Execution) -> Self {
        Self(Cores::from_sources(execution, |node| core(execution, node)))
    }
}

impl Outcome for FixedPoint {
    fn cores(&self) -> &Cores {
        &self.0
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        cell.fixed_point = Some(steps(execution, node));
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        story::round(execution, node)
    }
}
