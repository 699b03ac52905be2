//! The systems of the textbook chapter "Agreement" that have a picture of their own.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod coin;
mod first_five;
mod flp;
mod generals;
mod initially_dead;
mod muddy;
mod neighbours;
mod numbers;
mod puzzle;
mod worlds;

pub use coin::Coin;
pub use first_five::FirstFive;
pub use flp::{Candidate, Configuration, Event, Local, Message, Schedule};
pub use generals::Generals;
pub use initially_dead::InitiallyDead;
pub use muddy::Muddy;
pub use neighbours::Neighbours;
pub use numbers::Numbers;
pub use puzzle::{Puzzle, Setup};
pub use worlds::{Depth, Turn, Worlds};
