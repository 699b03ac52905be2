//! Exhaustive work: exact common knowledge, chains of indistinguishable runs, counterexamples.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod derived;
mod embedding;
mod explain;
mod finding;
mod hidden;
mod hunt;
mod inputs;
mod knowledge;
mod lemmas;
mod map;
mod own;
mod search;
mod shrink;
mod states;
mod why;

pub use corescope_similarity::{Pattern, Progress, Refused, System, Systems, number};
pub use derived::Derived;
pub use explain::{Findings, Rung, explain};
pub use finding::{Fault, Finding};
pub use hidden::shut_out;
pub use knowledge::{Knowledge, common_knowledge, derivation, knowledge};
pub use map::{Extent, Map, Theme};
pub use own::{Grade, LIES_TRIED, Mark, Optimum, Unmarkable, mark, search_own};
pub use search::search;
pub use why::{Chain, Link, Why, why};
