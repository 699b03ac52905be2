//! The walk back to a fixed point, from Moses and Tuttle, "Programming Simultaneous Actions Using
//! Common Knowledge", section 6.1, in the notation of the ConCon paper's section 4.

use corescope_model::{Execution, Node, ProcessSet, Time};
use serde::Serialize;

use crate::cores::Source;

/// One step of the walk: a time k, a group S, and the set F that S knew at k to be faulty.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Step {
    pub time: Time,
    pub group: ProcessSet,
    pub faulty: ProcessSet,
}

impl Step {
    pub(crate) fn source(self) -> Source {
        Source { group: self.group, time: self.time }
    }
}

/// Every step of the construction from `node`, up to the first whose F equals the one before.
pub(crate) fn steps(execution: &Execution, node: Node) -> Vec<Step> {
    let step = |time, group| Step { time, group, faulty: execution.suspicion.joint(group, time) };
    let mut last = step(node.time, ProcessSet::only(node.process));
    let mut steps = vec![last];
    // F only shrinks, so t + 1 steps are enough (Lemma 15). From a process that fails to
    // receive, F may never settle, and this bound ends the walk.
    for _ in 0..=execution.env.t {
        let faulty = last.faulty;
        last = step(node.time - execution.wait(faulty), execution.env.everyone() - faulty);
        steps.push(last);
        if last.faulty == faulty {
            break;
        }
    }
    steps
}

/// The joint view at which the walk from `node` lands.
pub fn core(execution: &Execution, node: Node) -> Source {
    steps(execution, node).last().map_or(Source::NOTHING, |step| step.source())
}
