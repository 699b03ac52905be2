//! The three built-in simultaneous actions. Each process acts at the first time that its core enables it.

use corescope_model::{Execution, Input, ProcessSet, Time};
use strum::{IntoStaticStr, VariantArray};

/// A built-in simultaneous action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum FixedAction {
    FiringSquad,
    Agreement,
    Majority,
}

pub(crate) const START: &str = "start";

impl FixedAction {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its name in files.
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::FiringSquad => "Firing squad",
            Self::Agreement => "Agreement",
            Self::Majority => "Majority",
        }
    }

    /// As a line of pseudocode.
    pub fn rule(self) -> &'static str {
        match self {
            Self::FiringSquad => "once the core holds “start”, fire",
            Self::Agreement => {
                "once the core is not empty, decide 0 if it holds an initial 0, else 1"
            }
            Self::Majority => {
                "once the core is not empty, decide the majority of its initial values"
            }
        }
    }

    /// The inputs that mean something to this action at `time`.
    pub fn words(self, time: Time) -> &'static [&'static str] {
        match self {
            Self::FiringSquad => &[START],
            _ if time == Time::START => &["0", "1"],
            _ => &[],
        }
    }
}

pub(crate) fn starts(inputs: &[Input]) -> impl Iterator<Item = &Input> {
    inputs.iter().filter(|input| input.value == START)
}

/// The processes that start with 1 according to `inputs`. A missing or doubtful value is 0.
pub(crate) fn ones<'a>(inputs: impl Iterator<Item = &'a Input> + Clone) -> ProcessSet {
    let saying = |value: &str| -> ProcessSet {
        let initial =
            inputs.clone().filter(|input| input.node.time == Time::START && input.value == value);
        initial.map(|input| input.node.process).collect()
    };
    saying("1") - saying("0")
}

/// The initial value that every process has and that no liar contradicts, if there is one.
pub(crate) fn unanimous(execution: &Execution) -> Option<&'static str> {
    let (env, facts) = (&execution.env, &execution.facts);
    if !facts.iter().any(|fact| fact.node.time == Time::START && fact.value == "1") {
        return Some("0");
    }
    let (truly, as_told) = (ones(env.inputs.iter()), ones(facts.iter()));
    match truly {
        ProcessSet::EMPTY if facts.len() == env.inputs.len() => Some("0"),
        _ => (truly & as_told == env.everyone()).then_some("1"),
    }
}
