//! Whether the mud is common knowledge, and whether a child ever says yes. The parent's
//! announcement is what promises both.

use super::Muddy;
use crate::verdict::{Outcome, Verdict};

pub(super) fn verdicts(puzzle: Muddy, step: usize) -> Vec<Verdict> {
    let turns = puzzle.turns();
    let knowledge = Verdict {
        // The announcement is step 1.
        promised: puzzle.announce && step > 0,
        if_violated: Some("of mud is not reached"),
        ..Verdict::common_knowledge(puzzle.depth(&turns[step]))
    };
    let termination = if step + 1 < turns.len() {
        Outcome::Pending
    } else {
        Outcome::require(turns[step].has_yes(), "No child ever says yes.")
    };
    vec![
        knowledge,
        Verdict { promised: puzzle.announce, ..Verdict::new("termination", termination) },
    ]
}
