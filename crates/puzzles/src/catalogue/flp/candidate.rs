//! The four attempts at asynchronous consensus. `configuration.rs` carries them out.

use strum::{IntoStaticStr, VariantArray};

use crate::catalogue::Setup;
use crate::catalogue::moves::Move;
use crate::text::Rules;

/// A candidate is a protocol that tries to solve consensus in the asynchronous system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Candidate {
    WaitForAll,
    /// Problem 15.1, in small.
    FirstTwo,
    /// Ben-Or's rounds of report and proposal, with the round's parity in place of a coin.
    Rounds,
    /// The same with coins: problem 15.5.
    BenOr,
}

impl Candidate {
    pub const ALL: &[Self] = Self::VARIANTS;
    pub const DETERMINISTIC: &[Self] = &[Self::WaitForAll, Self::FirstTwo, Self::Rounds];

    /// Its name in files.
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub(super) fn has_rounds(self) -> bool {
        matches!(self, Self::Rounds | Self::BenOr)
    }

    pub(super) fn has_coins(self) -> bool {
        self == Self::BenOr
    }

    /// How many others a process waits for at each step.
    pub(super) fn quorum(self) -> usize {
        if self == Self::WaitForAll { 2 } else { 1 }
    }

    fn title(self) -> &'static str {
        match self {
            Self::WaitForAll => "Wait for all",
            Self::FirstTwo => "First two",
            Self::Rounds => "Safe rounds",
            Self::BenOr => "Ben-Or",
        }
    }

    /// Its rules, for the student.
    pub(super) fn rules(self) -> Rules {
        const SEND: &str = "Send your input to the others.";
        let round = |last| {
            vec![
                "Report your value to the others.",
                "If the first report matches yours, propose it. If not, propose “?”.",
                "If the first proposal matches, decide it.",
                last,
            ]
        };
        let steps = match self {
            Self::WaitForAll => vec![SEND, "When you have all three, decide their majority."],
            Self::FirstTwo => vec![
                SEND,
                "When the first one arrives, decide the majority of it and yours, or 0 on a tie.",
            ],
            Self::Rounds => {
                round("Take any value proposed, or else 0 in an odd round and 1 in an even one.")
            }
            Self::BenOr => round("Take any value proposed, or else toss a coin."),
        };
        let when = if self.has_rounds() { ": in each round" } else { "" };
        Rules::Steps {
            title: format!("{}{when}", self.title()),
            steps: steps.into_iter().map(String::from).collect(),
        }
    }

    /// The move that runs this candidate in place of the `current` one, by opening `setup` at `step`.
    pub(super) fn switch_from(self, current: Self, setup: Setup, step: usize) -> Move {
        let title = self.title();
        Move::new(title.into(), format!("Now running “{title}”."), setup, step)
            .pressed(self == current)
    }
}
