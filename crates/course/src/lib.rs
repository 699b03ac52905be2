//! The course. Its lessons and exercises are data, which this crate reads and marks.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod alteration;
mod exercise;
mod fields;
mod goal;
mod lesson;
mod measure;
mod opened;

pub use exercise::{Exercise, Judgement};
pub use goal::{Goal, Standing};
pub use lesson::{Lesson, Step};
pub use measure::Subject;
pub use opened::Opened;
