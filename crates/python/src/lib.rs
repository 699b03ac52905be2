//! Runs a user's Python as a protocol. Python computes single steps, and everything else is here.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod channel;
#[cfg(not(target_family = "wasm"))]
mod child;
mod driver;
mod execute;
#[cfg(not(target_family = "wasm"))]
mod installed;
mod interpreter;
mod plain;
mod session;
mod terms;

pub use channel::Patience;
#[cfg(not(target_family = "wasm"))]
pub use child::Child;
pub use driver::{Batch, Function, Id, NONE};
pub use execute::{Played, trace, transcribe};
#[cfg(not(target_family = "wasm"))]
pub use installed::Version;
pub use interpreter::{BOOT, Interpreter, Side, Stop, modules};
pub use session::{Effort, Outcome, Session};
