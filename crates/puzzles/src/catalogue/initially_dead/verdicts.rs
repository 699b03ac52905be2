//! Whether the living reach consensus. Termination is promised only if they are a majority.

use super::{DECIDING, InitiallyDead};
use crate::verdict::{Outcome, Verdict};

pub(super) fn verdicts(system: &InitiallyDead, step: usize) -> Vec<Verdict> {
    if system.has_majority() && step < DECIDING {
        return vec![Verdict::new("termination", Outcome::Pending)];
    }
    let decided: Vec<bool> = system.alive().iter().filter_map(|it| system.decision(it)).collect();
    let is_input = |&bit: &bool| system.alive().iter().any(|it| system.ones.contains(it) == bit);
    let agreement =
        Outcome::require(decided.iter().all(|&it| it == decided[0]), "Two decide differently.");
    let validity =
        Outcome::require(decided.iter().all(is_input), "No living process had that input.");
    let termination =
        Outcome::require(!decided.is_empty(), "Too few are alive, so they wait for ever.");
    vec![
        Verdict::new("agreement", agreement),
        Verdict::new("validity", validity),
        Verdict { promised: system.has_majority(), ..Verdict::new("termination", termination) },
    ]
}
