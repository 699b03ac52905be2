//! Lessons, exercises, examples and the glossary. They are data, which this crate reads and marks.
//! It also has the forms in which a student's progress and runs are kept.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod aid;
mod alteration;
mod assignment;
mod backup;
mod course;
mod drill;
mod example;
mod exercise;
mod explanation;
mod fields;
mod glossary;
mod goal;
mod lesson;
mod measure;
mod opened;
mod progress;
mod saved;
mod version_1;

pub use aid::Aid;
pub use alteration::{FAILURES, differences};
pub use assignment::Assignment;
pub use backup::Backup;
pub use course::Course;
pub use example::Example;
pub use exercise::{Exercise, Judgement};
pub use explanation::Explanation;
pub use glossary::{Glossary, Term};
pub use goal::{Goal, Standing};
pub use lesson::{Lesson, Step};
pub use measure::Subject;
pub use opened::Opened;
pub use progress::Progress;
pub use saved::{Origin, SavedRun};
