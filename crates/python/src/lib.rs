//! Runs a user's Python as a protocol. Python computes single steps, and everything else is here.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

#[cfg(not(target_family = "wasm"))]
mod child;
mod execute;
mod interpreter;
mod session;
mod terms;

#[cfg(not(target_family = "wasm"))]
pub use child::Child;
pub use execute::{trace, transcribe};
pub use interpreter::{BOOT, Interpreter, Stop, modules};
pub use session::{Batch, Function, Id, NONE, Session};
