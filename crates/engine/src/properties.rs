//! The properties of continuous consensus, checked on the cores of one run.

use serde::Serialize;

use crate::cores::Cores;
use crate::execution::Execution;
use crate::{Node, Process, ProcessSet, Protocol, Time};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Accuracy,
    Consistency,
    Completeness,
    Uniformity,
}

impl Property {
    pub fn name(self) -> &'static str {
        match self {
            Self::Accuracy => "accuracy",
            Self::Consistency => "consistency",
            Self::Completeness => "completeness",
            Self::Uniformity => "uniformity",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Accuracy => "A nonfaulty core holds only what happened and its process has seen.",
            Self::Consistency => "The nonfaulty processes have the same core at every time.",
            Self::Completeness => "What a nonfaulty process sees enters the core by a deadline.",
            Self::Uniformity => "All processes have the same core, faulty ones too.",
        }
    }
}

/// The first place where a property fails.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Violation {
    pub time: Time,
    pub process: Process,
    /// The node that the core of `process` wrongly holds or lacks.
    pub node: Node,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Holds,
    Violated(Violation),
    /// The run ends before the first deadline, which is at this time.
    NotYetDue(Time),
}

impl From<Option<Violation>> for Verdict {
    fn from(violation: Option<Violation>) -> Self {
        violation.map_or(Self::Holds, Self::Violated)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub property: Property,
    pub promised: bool,
    pub verdict: Verdict,
}

impl Check {
    pub fn violation(&self) -> Option<&Violation> {
        match &self.verdict {
            Verdict::Violated(violation) => Some(violation),
            _ => None,
        }
    }

    pub fn breaks_promise(&self) -> bool {
        self.promised && self.violation().is_some()
    }
}

pub(crate) fn check(execution: &Execution, protocol: &Protocol, cores: &Cores) -> Vec<Check> {
    let run = &execution.run;
    let verdicts = [
        (Property::Accuracy, accuracy(execution, cores).into()),
        (Property::Consistency, equality(execution, cores, execution.nonfaulty()).into()),
        (Property::Completeness, completeness(execution, cores)),
        (Property::Uniformity, equality(execution, cores, run.everyone()).into()),
    ];
    let judge = |(property, verdict)| {
        let promised = property != Property::Uniformity || (protocol.uniform)(run);
        Check { property, promised, verdict }
    };
    verdicts.into_iter().map(judge).collect()
}

fn accuracy(execution: &Execution, cores: &Cores) -> Option<Violation> {
    for time in execution.run.times() {
        for camp in cores.camps(time) {
            let holders = camp.holders & execution.nonfaulty();
            if holders.is_empty() {
                continue;
            }
            for node in camp.core.frontier().filter(|node| node.time >= Time::START) {
                if let Some(process) = (holders - execution.views.seen_by(node, time)).least() {
                    let message = format!(
                        "At time {time} the core of {process} holds the node of {node}, which it has not seen."
                    );
                    return Some(Violation { time, process, node, message });
                }
            }
        }
    }
    None
}

/// Compares the cores of `among` with that of a nonfaulty process.
fn equality(execution: &Execution, cores: &Cores, among: ProcessSet) -> Option<Violation> {
    let reference = execution.nonfaulty().least()?;
    execution.run.times().find_map(|time| {
        let mut others = cores.camps(time).iter().filter(|camp| !camp.holders.contains(reference));
        let process = others.find_map(|camp| (camp.holders & among).least())?;
        let (odd, shared) = (cores.of(process.at(time)), cores.of(reference.at(time)));
        let (node, has, lacks) = match odd.beyond(shared) {
            Some(node) => (node, process, reference),
            None => (shared.beyond(odd)?, reference, process),
        };
        let message = format!(
            "At time {time}, the node of {node} is in the core of {has}, but not of {lacks}."
        );
        Some(Violation { time, process, node, message })
    })
}

fn completeness(execution: &Execution, cores: &Cores) -> Verdict {
    let (run, nonfaulty) = (&execution.run, execution.nonfaulty());
    let delay = execution.wait(ProcessSet::EMPTY);
    if run.end() < Time(delay) {
        return Verdict::NotYetDue(Time(delay));
    }
    let late = |time: Time| {
        let seen = time - delay;
        let due = execution.views.joint(nonfaulty, seen);
        cores.camps(time).iter().find_map(|camp| {
            let process = (camp.holders & nonfaulty).least()?;
            let node = due.beyond(&camp.core)?;
            let message =
                format!("At time {time} the core of {process} lacks the node of {node}, now due.");
            Some(Violation { time, process, node, message })
        })
    };
    Time(delay).through(run.end()).find_map(late).into()
}

#[cfg(test)]
mod tests;
