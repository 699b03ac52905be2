//! The model of the papers: processes and times, what the adversary chooses, and what each process
//! then sees. It knows no protocol, writes no sentence and reads no file.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod conflicts;
mod cut;
mod environment;
mod execution;
mod failures;
mod ids;
pub mod notation;
mod set;

pub use conflicts::Conflicts;
pub use cut::Cut;
pub use environment::{
    BadLie, Environment, Illegal, Input, MAX_LIES, MAX_ROUNDS, Overdraft, TraitorMessage,
};
pub use execution::{Execution, Graph, Suspicion, Views};
pub use failures::{Claim, Flaw, Lie, Loss, Losses, Model};
pub use ids::{Edge, MAX_PROCESSES, MIN_PROCESSES, Node, Process, Round, Time};
pub use set::{ProcessSet, names};
