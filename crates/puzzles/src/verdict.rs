//! The judgement of a puzzle's properties, for the page and the command alike.

use crate::worlds::Depth;

/// A verdict says whether one property of a puzzle holds at one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    /// The property's name in the command's output.
    pub name: &'static str,
    /// The property's name on the page.
    pub title: &'static str,
    /// Whether the puzzle is meant to have the property. If not, a violation is no fault.
    pub promised: bool,
    pub outcome: Outcome,
    /// What the page says after the title while the outcome is pending.
    pub(crate) if_pending: &'static str,
    /// What the page says after the title of a violation, in place of the usual words.
    pub(crate) if_violated: Option<&'static str>,
}

/// An outcome is the answer to whether a property holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Holds,
    /// It is too soon to say.
    Pending,
    /// It does not hold, for the cause that this sentence gives.
    Violated(String),
}

impl Outcome {
    /// The property holds if `holds` does, and otherwise is violated for this `cause`.
    pub(crate) fn require(holds: bool, cause: &str) -> Self {
        if holds { Self::Holds } else { Self::Violated(cause.into()) }
    }
}

impl Verdict {
    /// The verdict on a promised property, in the usual words.
    pub(crate) fn new(name: &'static str, outcome: Outcome) -> Self {
        Self {
            name,
            title: name,
            promised: true,
            outcome,
            if_pending: "not yet",
            if_violated: None,
        }
    }

    /// The verdict on whether a fact that is known to this `depth` is common knowledge.
    pub(crate) fn common_knowledge(depth: Depth) -> Self {
        let outcome = match depth {
            Depth::False => Outcome::Violated("The fact is false.".into()),
            Depth::Finite(depth) => {
                Outcome::Violated(format!("“Everyone knows” is only {depth} deep."))
            }
            Depth::Common => Outcome::Holds,
        };
        Self { title: "Common knowledge", ..Self::new("common-knowledge", outcome) }
    }

    pub fn is_violated(&self) -> bool {
        matches!(self.outcome, Outcome::Violated(_))
    }

    /// The outcome in a few words, to follow the title.
    pub fn remark(&self) -> &'static str {
        match (&self.outcome, self.if_violated) {
            (Outcome::Holds, _) => "holds",
            (Outcome::Pending, _) => self.if_pending,
            (Outcome::Violated(_), Some(words)) => words,
            (Outcome::Violated(_), None) if self.promised => "violated",
            (Outcome::Violated(_), None) => "is not promised, and does not hold here",
        }
    }
}
