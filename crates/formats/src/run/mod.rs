//! The run file.

mod failures;
mod options;
mod read;
mod write;

pub use read::run_with;
