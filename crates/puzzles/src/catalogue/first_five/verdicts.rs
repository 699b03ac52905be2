//! Whether those who have decided agree.

use super::FirstFive;
use crate::verdict::{Outcome, Verdict};

pub(super) fn verdicts(six: FirstFive, step: usize) -> Vec<Verdict> {
    let outcome = match six.dissenter() {
        Some(other) if FirstFive::has_decided(other, step) => {
            Outcome::Violated(format!("p₁ and {other} decide differently."))
        }
        _ => Outcome::Holds,
    };
    vec![Verdict::new("agreement", outcome)]
}
