//! When a core enables a simultaneous action, and how that compares with a fixed wait.

use corescope_model::notation::count;
use corescope_model::{Input, Node, Process, ProcessSet, Time};

use super::Trace;
use crate::action::{FixedAction, ones, starts};
use crate::decision::{Decision, Moment};
use crate::story::Beat;

impl Trace {
    pub(super) fn act(&self, action: FixedAction, process: Process) -> Option<Decision> {
        let (time, value) = if action == FixedAction::FiringSquad {
            (starts(self.facts()).filter_map(|start| self.entry(process, start)).min()?, "fire")
        } else {
            let time = self.run.times().find(|&time| !self.core(process.at(time)).is_empty())?;
            let (zeros, ones) = votes(self, process.at(time));
            let one = if action == FixedAction::Agreement { zeros == 0 } else { ones > zeros };
            (time, if one { "1" } else { "0" })
        };
        let verb = if action == FixedAction::FiringSquad { "" } else { "decide" };
        Some(Decision::new(process.at(time), verb, value))
    }

    pub(super) fn acting(&self, line: usize, action: FixedAction, decision: &Decision) -> Beat {
        let Decision { process, time, ref value, .. } = *decision;
        let reason = if action == FixedAction::FiringSquad {
            format!("“start” is in the core, so {process} fires")
        } else {
            let (zeros, ones) = votes(self, process.at(time));
            let given = self.facts().iter().filter(|it| {
                it.node.time == Time::START
                    && action.words(Time::START).contains(&it.value.as_str())
            });
            let default = if given.count() < self.run.n { " (a missing one is 0)" } else { "" };
            format!(
                "The core holds {} for 0{default} and {ones} for 1, so {process} decides {value}",
                count(zeros, "vote")
            )
        };
        let comparison = self.moment().map(|moment| moment.sentence).unwrap_or_default();
        Beat::new(line, decision.phrase(), format!("{reason}. {comparison}"), Vec::new())
    }

    pub fn decision(&self, process: Process) -> Option<&Decision> {
        self.decisions().iter().find(|decision| decision.process == process)
    }

    pub fn moment(&self) -> Option<Moment> {
        if let Some(decider) = self.decider() {
            return Some(self.verdict(decider));
        }
        if self.run.program().is_some() {
            return self.own_moment();
        }
        if self.run.choice().is_some() {
            return Some(self.moment_of_choice());
        }
        let (run, me) = (&self.run, self.reference());
        let decision = self.decision(me);
        let origin = if run.action? == FixedAction::FiringSquad {
            let decisive =
                |start: &&Input| decision.is_none_or(|d| self.holds(me.at(d.time), start));
            starts(self.facts()).find(decisive).map(|start| start.node.time)
        } else {
            Some(Time::START)
        };
        let baseline = origin.map(|origin| origin + (run.t as i32 + 1));
        let sentence = match (decision, baseline) {
            (Some(decision), Some(baseline)) => {
                let rounds = |a: Time, b: Time| count((a.0 - b.0) as usize, "round");
                let comparison = match decision.time {
                    time if time < baseline => format!("{} sooner than", rounds(baseline, time)),
                    time if time > baseline => format!("{} later than", rounds(time, baseline)),
                    _ => "the same as".into(),
                };
                format!(
                    "The nonfaulty {} at time {}: {comparison} a fixed wait of t + 1 = {}.",
                    decision.phrase(),
                    decision.time,
                    count(run.t + 1, "round")
                )
            }
            (_, None) => "Nobody fires. Give a node the input “start”.".into(),
            (None, _) => "The nonfaulty do not act within this run.".into(),
        };
        Some(Moment { flag: decision.map(|it| (it.time, it.phrase())), baseline, sentence })
    }
}

/// How many initial 0s and 1s the core at `node` holds.
fn votes(trace: &Trace, node: Node) -> (usize, usize) {
    let initial = trace.facts().iter().take_while(|fact| fact.node.time == Time::START);
    let held = initial.filter(|fact| trace.holds(node, fact));
    let in_cut = trace.core(node).frontier().filter(|last| last.time >= Time::START);
    let voters: ProcessSet =
        in_cut.chain(held.clone().map(|fact| fact.node)).map(|node| node.process).collect();
    let ones = ones(held).len();
    (voters.len() - ones, ones)
}
