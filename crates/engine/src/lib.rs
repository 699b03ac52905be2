//! Runs, views, failure models, protocols and their properties. No I/O.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod action;
mod adversary;
mod cell;
mod comparison;
mod conflicts;
mod cores;
mod cut;
mod document;
mod edit;
mod effect;
mod execution;
mod file;
mod graph;
mod ids;
mod knowing;
mod legality;
mod lie;
mod losses;
mod model;
pub mod notation;
mod options;
mod properties;
mod protocols;
pub mod puzzle;
mod question;
mod rings;
mod run;
mod savings;
mod set;
mod story;
mod suspicion;
mod trace;
mod traffic;
mod views;

pub use action::{Choice, Decision, Moment};
pub use cell::Cell;
pub use conflicts::Conflicts;
pub use cut::Cut;
pub use document::Document;
pub use edit::{Edit, Refusal, Remedy, Speech};
pub use effect::Effect;
pub use file::{FileError, MAX_FILE_BYTES};
pub use graph::Graph;
pub use ids::{Edge, Node, Process, Round, Time};
pub use lie::{Claim, Lie};
pub use model::Model;
pub use options::Options;
pub use properties::{Check, Property, Verdict, Violation};
pub use protocols::Protocol;
pub use protocols::deciding::{Entry, Row};
pub use protocols::flood::Flooder;
pub use protocols::queen::Tally;
pub use question::{Evidence, Question};
pub use run::{Input, MAX_PROCESSES, MAX_ROUNDS, MIN_PROCESSES, Run};
pub use savings::{Saving, Savings};
pub use set::ProcessSet;
pub use story::{Beat, Line, Mark, Story, Tone, Weight};
pub use trace::Trace;
pub use traffic::{Contents, Part, Traffic};
