//! The run file.

mod failures;
mod options;
mod read;
mod write;
