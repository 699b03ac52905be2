//! The table of who has received whose input, which two puzzles share.

use corescope_model::{Process, ProcessSet};

use super::Setup;
use super::moves::Move;

/// The inboxes are a table with a row for each receiver and a column for each sender.
pub struct Inboxes {
    /// One for each process, in order.
    pub rows: Vec<Inbox>,
}

/// An inbox is one process's row: its input, what has reached it, and what it has decided.
pub struct Inbox {
    pub process: Process,
    pub input: bool,
    pub flip_input: Move,
    pub is_dead: bool,
    pub cells: Vec<Cell>,
    pub decision: Option<bool>,
    /// What is written in place of a decision while there is none.
    pub status: &'static str,
    /// Whether this step has filled the row.
    pub is_new: bool,
}

/// A cell is the place in an inbox for the input of one sender.
pub struct Cell {
    pub from: Process,
    pub receipt: Receipt,
    pub on_click: Option<Move>,
}

/// A receipt says whether a sender's input has arrived, and how.
#[derive(Clone, Copy)]
pub enum Receipt {
    Direct,
    /// It has come by way of other processes.
    Relayed,
    Missing,
    /// It will come after the receiver has decided.
    Late,
}

/// The move that flips the input of `process`. `with_ones` makes the setup in which exactly the
/// given processes have the input 1.
pub(super) fn flip_input(
    process: Process,
    ones: ProcessSet,
    step: usize,
    with_ones: &dyn Fn(ProcessSet) -> Setup,
) -> Move {
    let bit = ones.contains(process);
    let flipped = if bit { ones.without(process) } else { ones.with(process) };
    let report = format!("Now {process} has the input {}.", u8::from(!bit));
    Move::new(format!("Flip the input of {process}"), report, with_ones(flipped), step)
}
