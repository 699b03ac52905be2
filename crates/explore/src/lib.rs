//! Exhaustive work: exact common knowledge, chains of indistinguishable runs, counterexamples.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod embedding;
mod explain;
mod finding;
mod hunt;
mod inputs;
mod lemmas;
mod own;
mod pattern;
mod points;
mod progress;
mod search;
mod shrink;
mod size;
mod states;
mod system;
mod valence;
mod views;
mod why;

pub use explain::{Findings, Rung, Systems};
pub use finding::Finding;
pub use own::{Mark, mark, search_own};
pub use progress::Progress;
pub use search::search;
pub use size::Refused;
pub use system::{System, common_knowledge};
pub use valence::{Explorer, Valence};
pub use why::{Chain, Link, Why, why};
