//! How a run ends: what the nonfaulty decide or do, and when.

use corescope_model::notation::{count, list, shown};
use corescope_model::{Input, ProcessSet, Time, names};
use corescope_protocols::{Decision, Outcome, TakesSteps, gather};
use itertools::Itertools;

use crate::actions::{FixedAction, starts};
use crate::trace::Trace;

/// The outcome of a run for the nonfaulty, as a sentence and as marks on the time axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    pub flag: Option<Flag>,
    /// When a protocol that always waits t + 1 rounds would act.
    pub baseline: Option<Time>,
    pub sentence: String,
}

/// A time, and what the nonfaulty do then, such as "decide 1".
#[derive(Clone, Debug, PartialEq)]
pub struct Flag {
    pub time: Time,
    pub label: String,
}

impl Flag {
    fn of(decision: &Decision) -> Self {
        Self { time: decision.time, label: decision.phrase() }
    }
}

impl Moment {
    /// There is none for a run in which nothing is to be decided, or whose Python has not finished.
    pub fn of(trace: &Trace) -> Option<Self> {
        match trace.outcome() {
            Outcome::Steps(steps) if !steps.is_finished() || steps.result().keeps_core() => None,
            Outcome::Steps(steps) => Some(of_decisions(trace, &**steps)),
            Outcome::Cores(_) if trace.run().choice().is_some() => Some(of_choice(trace)),
            Outcome::Cores(_) => Some(of_action(trace, trace.run().action()?)),
        }
    }
}

const NO_ACTION: &str = "The nonfaulty do not act within this run.";

fn at_once(decision: &Decision) -> String {
    format!("The nonfaulty {} at time {}.", decision.phrase(), decision.time)
}

fn of_decisions(trace: &Trace, steps: &dyn TakesSteps) -> Moment {
    let (deadline, nonfaulty) = (trace.run().deadline(), trace.execution().nonfaulty());
    if deadline > trace.run().end() {
        let sentence = format!("The run ends before time {deadline}, when they would decide.");
        return Moment { flag: None, baseline: None, sentence };
    }
    let made = trace.decisions().iter().filter(|it| nonfaulty.contains(it.process));
    // Those who decide the same may write it differently, and the first one's text stands for all.
    let first_like = |of: &Decision| made.clone().find(|it| it.agrees_with(of));
    let camps =
        gather(made.clone().filter_map(|it| Some((first_like(it)?, ProcessSet::only(it.process)))));
    let times: Vec<Time> =
        trace.run().times().filter(|&time| made.clone().any(|it| it.time == time)).collect();
    let (flag, mut sentence) = match camps[..] {
        [] => (None, "No nonfaulty process decides within this run.".into()),
        [(first, camp)] if camp != nonfaulty => {
            let (who, value) = (names(camp), shown(&first.value));
            (None, format!("Of the nonfaulty, only {who} ever decided, on {value}."))
        }
        [(first, _)] if times.len() == 1 => (Some(Flag::of(first)), at_once(first)),
        [(first, _)] => {
            (None, format!("The nonfaulty {}, at times {}.", first.phrase(), list(times)))
        }
        _ => {
            let camps = camps
                .iter()
                .map(|(first, camp)| format!("{} at {}", shown(&first.value), names(*camp)));
            let flag = times.last().map(|&time| Flag { time, label: "split".into() });
            (flag, format!("The nonfaulty split: {}.", camps.take(4).join(", but ")))
        }
    };
    if let Some(time) = steps.rival() {
        sentence += &format!(" Agreement on ConCon's core comes at time {time}.");
    }
    Moment { flag, baseline: None, sentence }
}

fn of_choice(trace: &Trace) -> Moment {
    let made = trace.decision(trace.reference());
    Moment {
        flag: made.map(Flag::of),
        baseline: None,
        sentence: made.map_or(NO_ACTION.into(), at_once),
    }
}

fn of_action(trace: &Trace, action: FixedAction) -> Moment {
    let (run, me) = (trace.run(), trace.reference());
    let decision = trace.decision(me);
    let origin = if action == FixedAction::FiringSquad {
        let decisive = |start: &&Input| decision.is_none_or(|d| trace.holds(me.at(d.time), start));
        starts(trace.facts()).find(decisive).map(|start| start.node.time)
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
        (None, _) => NO_ACTION.into(),
    };
    Moment { flag: decision.map(Flag::of), baseline, sentence }
}
