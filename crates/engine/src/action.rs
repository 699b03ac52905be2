//! Simultaneous actions: each process acts at the first time that its core enables it.

use corescope_model::notation::{count, shown};
use corescope_model::{Input, Node, Process, ProcessSet, Time};
use serde::Serialize;

use crate::execution::Execution;
use crate::trace::Trace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    FiringSquad,
    Agreement,
    Majority,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decision {
    pub process: Process,
    pub time: Time,
    pub value: String,
    /// "decide" or "deliver", or nothing if the value is itself a deed.
    #[serde(skip)]
    pub(crate) verb: &'static str,
}

/// When the nonfaulty act, beside a protocol that always waits t + 1 rounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// The time, and what they do then.
    pub flag: Option<(Time, String)>,
    pub baseline: Option<Time>,
    pub sentence: String,
}

pub(crate) const START: &str = "start";

impl Choice {
    pub const ALL: &[Self] = &[Self::FiringSquad, Self::Agreement, Self::Majority];

    /// The name in run files, the title in menus, and the rule as a line of pseudocode.
    fn texts(self) -> [&'static str; 3] {
        match self {
            Self::FiringSquad => {
                ["firing-squad", "Firing squad", "once the core holds “start”, fire"]
            }
            Self::Agreement => [
                "agreement",
                "Agreement",
                "once the core is not empty, decide 0 if it holds an initial 0, else 1",
            ],
            Self::Majority => [
                "majority",
                "Majority",
                "once the core is not empty, decide the majority of its initial values",
            ],
        }
    }

    pub fn name(self) -> &'static str {
        self.texts()[0]
    }

    pub fn title(self) -> &'static str {
        self.texts()[1]
    }

    pub fn rule(self) -> &'static str {
        self.texts()[2]
    }

    /// The inputs that mean something to this action at `time`.
    pub fn words(self, time: Time) -> &'static [&'static str] {
        match self {
            Self::FiringSquad => &[START],
            _ if time == Time::START => &["0", "1"],
            _ => &[],
        }
    }

    pub(crate) fn decide(self, trace: &Trace, process: Process) -> Option<Decision> {
        let (time, value) = if self == Self::FiringSquad {
            (starts(trace.facts()).filter_map(|start| trace.entry(process, start)).min()?, "fire")
        } else {
            let time =
                trace.run().times().find(|&time| !trace.core(process.at(time)).is_empty())?;
            let (zeros, ones) = votes(trace, process.at(time));
            let one = if self == Self::Agreement { zeros == 0 } else { ones > zeros };
            (time, if one { "1" } else { "0" })
        };
        Some(Decision {
            process,
            time,
            value: value.into(),
            verb: if self == Self::FiringSquad { "" } else { "decide" },
        })
    }
}

pub(crate) fn starts(inputs: &[Input]) -> impl Iterator<Item = &Input> {
    inputs.iter().filter(|input| input.value == START)
}

/// The processes that start with 1 according to `inputs`. A missing or doubtful value is 0.
fn ones<'a>(inputs: impl Iterator<Item = &'a Input> + Clone) -> ProcessSet {
    let saying = |value: &str| -> ProcessSet {
        let initial =
            inputs.clone().filter(|input| input.node.time == Time::START && input.value == value);
        initial.map(|input| input.node.process).collect()
    };
    saying("1") - saying("0")
}

/// The initial value that every process has and that no liar contradicts, if there is one.
pub(crate) fn unanimous(execution: &Execution) -> Option<&'static str> {
    let (run, facts) = (&execution.run, &execution.facts);
    if !facts.iter().any(|fact| fact.node.time == Time::START && fact.value == "1") {
        return Some("0");
    }
    let (truly, as_told) = (ones(run.inputs.iter()), ones(facts.iter()));
    match truly {
        ProcessSet::EMPTY if facts.len() == run.inputs.len() => Some("0"),
        _ => (truly & as_told == run.everyone()).then_some("1"),
    }
}

/// How many initial 0s and 1s the core at `node` holds.
pub(crate) fn votes(trace: &Trace, node: Node) -> (usize, usize) {
    let initial = trace.facts().iter().take_while(|fact| fact.node.time == Time::START);
    let held = initial.filter(|fact| trace.holds(node, fact));
    let in_cut = trace.core(node).frontier().filter(|last| last.time >= Time::START);
    let voters: ProcessSet =
        in_cut.chain(held.clone().map(|fact| fact.node)).map(|node| node.process).collect();
    let ones = ones(held).len();
    (voters.len() - ones, ones)
}

impl Decision {
    /// "fire" or "decide 1".
    pub fn deed(&self) -> String {
        if self.verb.is_empty() {
            self.value.clone()
        } else {
            format!("{} {}", self.verb, shown(&self.value))
        }
    }
}

impl Trace {
    pub fn decision(&self, process: Process) -> Option<&Decision> {
        self.decisions().iter().find(|decision| decision.process == process)
    }

    pub fn moment(&self) -> Option<Moment> {
        if let Some(decider) = self.decider() {
            return Some(self.verdict(decider));
        }
        let (run, me) = (self.run(), self.reference());
        let decision = self.decision(me);
        let origin = if run.action? == Choice::FiringSquad {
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
                    decision.deed(),
                    decision.time,
                    count(run.t + 1, "round")
                )
            }
            (_, None) => "Nobody fires. Give a node the input “start”.".into(),
            (None, _) => "The nonfaulty do not act within this run.".into(),
        };
        Some(Moment { flag: decision.map(|it| (it.time, it.deed())), baseline, sentence })
    }
}
