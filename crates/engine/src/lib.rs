//! Runs, views, failure models, protocols and their properties. No I/O.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod action;
mod cell;
mod comparison;
mod cores;
pub mod course;
mod document;
mod edit;
mod effect;
mod execution;
mod file;
mod knowing;
mod link;
mod logs;
mod options;
mod properties;
mod protocols;
pub mod puzzle;
mod question;
mod run;
mod savings;
mod story;
mod trace;
mod traffic;
mod wording;

pub use action::{Choice, Decision, Moment};
pub use cell::Cell;
pub use document::{Document, Place};
pub use edit::{Edit, Refusal, Remedy};
pub use effect::Effect;
pub use file::{FileError, MAX_FILE_BYTES};
pub use link::Link;
pub use logs::csv_row;
pub use options::Options;
pub use properties::{Check, Property, Verdict, Violation};
pub use protocols::Protocol;
pub use protocols::deciding::{Entry, Row};
pub use protocols::flood::Flooder;
pub use protocols::queen::Tally;
pub use question::{Evidence, Question};
pub use run::{NotARun, Run};
pub use savings::{Saving, Savings};
pub use story::{Beat, Line, Mark, Story, Tone, Weight};
pub use trace::Trace;
pub use traffic::{Contents, Part, Traffic};
pub use wording::{flaw_in_words, lie_in_words, model_words};
