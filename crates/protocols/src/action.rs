//! Simultaneous actions: each process acts at the first time that its core enables it.

use corescope_model::{Execution, Input, ProcessSet, Time};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    FiringSquad,
    Agreement,
    Majority,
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
