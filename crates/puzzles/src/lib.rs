//! The puzzles of the textbook chapter "Agreement": the two generals, the muddy children, the
//! impossibility proof of Fischer, Lynch and Paterson (FLP), and some of the chapter's problems.
//!
//! A puzzle is a small system with rules of its own, which does not fit the grid of processes and
//! rounds on which protocols run.
//!
//! - A [`Setup`] says which puzzle it is and how it is set: three children, of whom two are muddy.
//!   A [`Puzzle`] is a setup with a title, and is what a file holds.
//! - A setup unfolds in *steps*, counted from 0: the announcement, the first question, the second.
//!   Stepping changes nothing in the setup.
//! - A [`Move`] is something that the student may do, such as wiping a face. It leads to another setup.
//! - A [`Verdict`] says whether a property, such as termination, holds at a step. The page shows
//!   those of the step on screen, and `corescope check` those of the last.
//! - A [`Diagram`] says what the picture of a step contains, with no coordinates or colours. The
//!   crate `corescope-scene` draws it.
//! - A [`Slide`] gathers the words, verdicts, moves and diagram of one step.
//!
//! The puzzles about knowledge share one model of it, the possible [`Worlds`].
//!
//! Each puzzle has a folder in `catalogue`, and all have the same plan: the rules in `mod.rs`, and
//! beside it `moves.rs`, `words.rs`, `verdicts.rs` and `diagram.rs`.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod catalogue;
mod slide;
mod text;
mod verdict;
mod worlds;

pub use catalogue::*;
pub use slide::Slide;
pub use text::{DepthRow, DepthTable, LegendEntry, Narration, Notes, Rules, Swatch};
pub use verdict::{Outcome, Verdict};
pub use worlds::{Answer, Depth, Link, Possibility, Turn, Worlds};
