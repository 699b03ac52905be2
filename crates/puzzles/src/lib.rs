//! The systems of the textbook chapter "Agreement" that have a picture of their own.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod flp;
mod generals;
mod muddy;
mod numbers;
mod puzzle;
mod worlds;

pub use flp::{Candidate, Configuration, Event, Local, Message, Schedule};
pub use generals::Generals;
pub use muddy::Muddy;
pub use numbers::Numbers;
pub use puzzle::{Puzzle, Setup};
pub use worlds::{Depth, Turn, Worlds};
