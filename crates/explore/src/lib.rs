//! Exhaustive work: exact common knowledge, chains of indistinguishable runs, counterexamples.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod embedding;
pub mod job;
mod lemmas;
mod pattern;
mod points;
mod search;
mod shrink;
mod size;
mod states;
mod system;
mod valence;
mod views;
mod why;

pub use search::{Finding, search};
pub use size::Refused;
pub use system::{System, common_knowledge};
pub use valence::{Explorer, Valence};
pub use why::{Chain, Link, Why, why};

/// Hears what share of a long task is done, from 0 to 1.
pub type Progress<'a> = &'a mut dyn FnMut(f64);
