//! Every point of a system, and the graph that joins those which look alike. It knows no protocol.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod atlas;
mod pattern;
mod points;
mod progress;
mod size;
mod system;
mod systems;
mod views;

pub use atlas::{Atlas, Point};
pub use pattern::{Blame, Pattern, Rules};
pub use progress::Progress;
pub use size::{LATEST, MEMORY, Refused, number};
pub use system::{Component, Route, System};
pub use systems::Systems;
