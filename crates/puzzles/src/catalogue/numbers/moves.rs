//! The student chooses which world is the real one.

use super::Numbers;
use crate::catalogue::Setup;
use crate::catalogue::moves::Move;

/// Deals the `chosen` numbers in place of the `current` ones.
pub(super) fn deal(current: Numbers, chosen: Numbers) -> Move {
    let Numbers([a, b]) = chosen;
    let label = format!("A has {a} and B has {b}");
    let report = format!("Now {label}.");
    Move::new(label, report, Setup::Numbers(chosen), 0).pressed(chosen == current)
}
