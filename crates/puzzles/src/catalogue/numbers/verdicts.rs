//! Whether both people come to know the other's number.

use super::Numbers;
use crate::verdict::{Outcome, Verdict};

pub(super) fn verdicts(numbers: Numbers, step: usize) -> Vec<Verdict> {
    let turns = numbers.turns();
    let can_tell = [0, 1].map(|person| turns[step].worlds.can_tell(person, numbers.real()));
    let outcome = if can_tell == [true, true] {
        Outcome::Holds
    } else if step + 1 < turns.len() {
        Outcome::Pending
    } else {
        Outcome::Violated("One of them can never tell.".into())
    };
    let if_pending = match can_tell {
        [true, _] => "not yet: only A can tell",
        [_, true] => "not yet: only B can tell",
        _ => "not yet: neither can tell",
    };
    vec![Verdict { if_pending, ..Verdict::new("termination", outcome) }]
}
