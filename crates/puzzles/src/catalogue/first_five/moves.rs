//! The student chooses the inputs, and the message that each process gets last.

use corescope_model::Process;

use super::FirstFive;
use crate::catalogue::moves::Move;
use crate::catalogue::{Setup, inboxes};

pub(super) fn flip_input(six: FirstFive, process: Process, step: usize) -> Move {
    let with_ones = |ones| Setup::FirstFive(FirstFive { ones, late: six.late });
    inboxes::flip_input(process, six.ones, step, &with_ones)
}

/// Makes the message from `from` the last to reach `to`.
pub(super) fn delay(six: FirstFive, from: Process, to: Process) -> Move {
    let mut delayed = six;
    delayed.late[to.index()] = from;
    let report = format!("Now the message from {from} is the last to reach {to}.");
    Move::new(format!("Delay {from} → {to}"), report, Setup::FirstFive(delayed), FirstFive::N)
        .pressed(delayed == six)
}
