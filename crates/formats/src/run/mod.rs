//! The run file.

mod failures;
mod options;
mod read;
mod write;

pub use read::{run_from_json_with, run_with};
