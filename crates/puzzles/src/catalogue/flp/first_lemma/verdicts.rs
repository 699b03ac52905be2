//! Whether the others decide without each process that the walk has silenced so far.

use super::Neighbours;
use crate::verdict::{Outcome, Verdict};

pub(super) fn verdicts(walk: Neighbours, link: usize) -> Vec<Verdict> {
    let outcome = match (1..=link).find(|&link| walk.decision(link).is_none()) {
        Some(blocked) => {
            let silent = Neighbours::changed_by(blocked);
            Outcome::Violated(format!("If {silent} takes no step, the others wait for ever."))
        }
        None if link < Neighbours::LINKS => Outcome::Pending,
        None => Outcome::Holds,
    };
    vec![Verdict {
        title: "surviving a crash",
        if_pending: "not yet tried with each",
        if_violated: Some("violated: one silent process blocks it"),
        ..Verdict::new("crash-tolerance", outcome)
    }]
}
