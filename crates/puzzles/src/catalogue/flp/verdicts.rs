//! Whether the processes agree, and whether all that have not crashed decide.

use super::configuration::Configuration;
use super::valence::Explorer;
use crate::verdict::{Outcome, Verdict};

pub(super) fn verdicts(now: &Configuration, explorer: &mut Explorer) -> Vec<Verdict> {
    let agreement = Outcome::require(!now.is_split(), "Two processes have decided differently.");
    let termination = if now.is_done() {
        Outcome::Holds
    } else if explorer.is_stuck(now) {
        Outcome::Violated("Someone waits for ever.".into())
    } else {
        Outcome::Pending
    };
    let if_violated = Some("violated: someone waits for ever");
    vec![
        Verdict::new("agreement", agreement),
        Verdict { if_violated, ..Verdict::new("termination", termination) },
    ]
}
