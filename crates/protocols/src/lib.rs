//! The protocols, each with its options and its story, and the runs and traces that they make.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod action;
mod catalogue;
mod choice;
mod cores;
mod decision;
mod effect;
mod program;
mod properties;
mod protocol;
mod run;
mod story;
mod trace;
mod transcript;
mod walk;
mod wording;

pub use action::FixedAction;
pub use catalogue::{Flooder, Saving, Savings, Shortcut, Tally};
pub use choice::{
    Alternative, BadChoice, BadCondition, Choice, Condition, Known, Preset, Prospect,
};
pub use decision::{Decided, Decision, Moment};
pub use effect::Effect;
pub use program::Program;
pub use properties::{Check, Ending, Fact, Holder, Instant, Property, Verdict, Violation};
pub use protocol::{
    Cell, Contents, Datum, Kind, Letter, Limits, Options, Panel, Part, Protocol, Row, Setting,
    StateSpace, Traffic, Value,
};
pub use run::{Edit, NotARun, Refusal, Remedy, Run};
pub use story::{Beat, Entry, Evidence, Line, Mark, Question, Story, Taught, Tone, Weight};
pub use trace::{Trace, Waste};
pub use transcript::{Mistake, Terms, Transcript, Turn, as_in_python};
pub use wording::{
    bad_lie_in_words, flaw_in_words, lie_in_words, news_in_words, window_in_words, witness_in_words,
};
