//! Well-known problems, written as choices.

use super::{Alternative, Choice};

/// Each is strict.
pub struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    /// The name, the pro and the con of each action.
    actions: &'static [[&'static str; 3]],
}

impl Preset {
    pub const ALL: &[Self] = &[
        Self {
            name: "atomic-commit",
            title: "Atomic commit",
            summary: "Abort if anyone votes 0. Commit if all vote 1 and no message is lost.",
            actions: &[
                ["commit", "all are 1 and not failure", "some are 0"],
                ["abort", "some are 0", "false"],
            ],
        },
        Self {
            name: "weak-agreement",
            title: "Weak agreement",
            summary: "If all start alike and no message is lost, choose their value.",
            actions: &[
                ["0", "all are 0 and not failure", "false"],
                ["1", "all are 1 and not failure", "false"],
            ],
        },
        Self {
            name: "generals",
            title: "The generals",
            summary: "If no message is lost, obey the general p₁, whose 1 means attack.",
            actions: &[
                ["retreat", "p1 is 0 and not failure", "false"],
                ["attack", "p1 is 1 and not failure", "false"],
            ],
        },
        Self {
            name: "weak-majority",
            title: "Weak majority",
            summary: "Choose the true majority, with 0 on a tie, or else report that a message was lost.",
            actions: &[
                ["1", "false", "not most are 1"],
                ["0", "false", "most are 1"],
                ["report a failure", "false", "not failure"],
            ],
        },
        Self {
            name: "exact-majority",
            title: "Exact majority",
            summary: "Choose the true majority, with 0 on a tie, whatever fails. Search for a run that violates termination.",
            actions: &[["1", "most are 1", "false"], ["0", "not most are 1", "false"]],
        },
    ];

    pub fn choice(&self) -> Choice {
        let condition = |text: &str| text.parse().expect("a preset is well formed");
        let action = |&[name, pro, con]: &[&str; 3]| Alternative {
            name: name.into(),
            pro: condition(pro),
            con: condition(con),
        };
        Choice { strict: true, actions: self.actions.iter().map(action).collect() }
    }

    pub fn of(choice: &Choice) -> Option<&'static Self> {
        Self::ALL.iter().find(|preset| preset.choice() == *choice)
    }
}
