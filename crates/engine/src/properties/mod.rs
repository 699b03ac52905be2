//! The properties that a run is checked for, and which protocols promise them.

mod consensus;
mod cuts;
mod decisions;
mod records;

use corescope_model::{Cut, Node, Process, Time};
use serde::Serialize;

use crate::action::Decision;
use crate::cores::Cores;
use crate::execution::Execution;
use crate::protocols::signed::Record;
use crate::protocols::{Goal, Uniformity};
use crate::run::Run;
use cuts::{accuracy, completeness, equality, inclusion};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Accuracy,
    Consistency,
    Completeness,
    Uniformity,
    WeakUniformity,
    Optimality,
    Simultaneity,
    Agreement,
    Validity,
    Termination,
    Integrity,
    Nontriviality,
}

impl Property {
    pub const ALL: &[Self] = &[
        Self::Accuracy,
        Self::Consistency,
        Self::Completeness,
        Self::Uniformity,
        Self::WeakUniformity,
        Self::Optimality,
        Self::Simultaneity,
        Self::Agreement,
        Self::Validity,
        Self::Termination,
        Self::Integrity,
        Self::Nontriviality,
    ];

    pub const OF_ACTIONS: [Self; 4] =
        [Self::Simultaneity, Self::Agreement, Self::Validity, Self::Termination];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|property| property.name() == name)
    }

    pub fn is_about_decisions(self) -> bool {
        Self::OF_ACTIONS.contains(&self) || matches!(self, Self::Integrity | Self::Nontriviality)
    }

    fn texts(self) -> [&'static str; 2] {
        match self {
            Self::Accuracy => {
                ["accuracy", "A nonfaulty core holds only what happened and its process has seen."]
            }
            Self::Consistency => {
                ["consistency", "The nonfaulty processes have the same core at every time."]
            }
            Self::Completeness => {
                ["completeness", "What a nonfaulty process sees enters the core by a deadline."]
            }
            Self::Uniformity => {
                ["uniformity", "All processes have the same core, faulty ones too."]
            }
            Self::WeakUniformity => {
                ["weak-uniformity", "A faulty core holds nothing that the shared one lacks."]
            }
            Self::Optimality => ["optimality", "The core is exactly what is common knowledge."],
            Self::Simultaneity => ["simultaneity", "The nonfaulty processes act at one time."],
            Self::Agreement => ["agreement", "The nonfaulty processes decide alike."],
            Self::Validity => [
                "validity",
                "If all start with v, v is decided. A nonfaulty sender's value is delivered. Nobody fires without a start.",
            ],
            Self::Integrity => {
                ["integrity", "Each delivers once: the sender's value, or “sender faulty”."]
            }
            Self::Nontriviality => ["nontriviality", "Both 0 and 1 are decided in some run."],
            Self::Termination => ["termination", "Every nonfaulty process acts by the deadline."],
        }
    }

    pub fn name(self) -> &'static str {
        self.texts()[0]
    }

    pub fn meaning(self) -> &'static str {
        self.texts()[1]
    }
}

/// The first place where a property fails.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Violation {
    pub time: Time,
    pub process: Process,
    /// The node that the core of `process` wrongly holds or lacks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<Node>,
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

pub(crate) fn check(
    execution: &Execution,
    cores: &Cores,
    records: &[Record],
    decided: &[Decision],
) -> Vec<Check> {
    let run = &execution.run;
    let judge =
        |(property, verdict)| Check { property, promised: promised(run, property), verdict };
    if run.protocol.decides() {
        return consensus::verdicts(execution, decided).into_iter().map(judge).collect();
    }
    let delay = run.deadline().0;
    let mut verdicts = vec![
        (Property::Accuracy, accuracy(execution, cores).into()),
        (Property::Consistency, equality(execution, cores, execution.nonfaulty()).into()),
        (Property::Completeness, completeness(execution, cores, delay)),
        (Property::Uniformity, equality(execution, cores, run.everyone()).into()),
        (Property::WeakUniformity, inclusion(execution, cores).into()),
    ];
    for (property, verdict) in &mut verdicts {
        let earlier = |found: &Violation| !matches!(verdict, Verdict::Violated(known) if known.time <= found.time);
        if let Some(found) = records::violation(execution, records, *property).filter(earlier) {
            *verdict = Verdict::Violated(found);
        }
    }
    if let Some(choice) = run.action {
        verdicts.extend(decisions::verdicts(execution, choice, decided, delay));
    }
    verdicts.into_iter().map(judge).collect()
}

/// `common` is what is common knowledge at the first few times.
pub(crate) fn optimality(execution: &Execution, cores: &Cores, common: &[Cut]) -> Check {
    let gap = execution.run.times().zip(common).find_map(|(time, common)| {
        cores.camps(time).iter().find_map(|camp| {
            let process = (camp.holders & execution.nonfaulty()).least()?;
            let (node, state) = match common.beyond(&camp.core) {
                Some(node) => (node, "is common knowledge, but is not"),
                None => (camp.core.beyond(common)?, "is not common knowledge, but is"),
            };
            let message =
                format!("At time {time}, the node of {node} {state} in the core of {process}.");
            Some(Violation { time, process, node: Some(node), message })
        })
    });
    Check {
        property: Property::Optimality,
        promised: promised(&execution.run, Property::Optimality),
        verdict: gap.into(),
    }
}

fn promised(run: &Run, property: Property) -> bool {
    let Goal::Core(uniformity) = run.protocol.goal else {
        // A crashed sender makes all decide 0, whatever they started with.
        return !(run.options.consensus && property == Property::Validity);
    };
    match property {
        Property::Uniformity => uniformity(run) == Uniformity::Full,
        Property::WeakUniformity => uniformity(run) >= Uniformity::Weak,
        // With m ≤ t one failure a round stalls any protocol (the recoveries paper's Lemma 9).
        Property::Completeness | Property::Termination => run.window.is_none_or(|m| m > run.t),
        Property::Optimality => !run.protocol.signs(),
        _ => true,
    }
}

#[cfg(test)]
mod tests;
