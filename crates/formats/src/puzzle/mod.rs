//! Puzzle files.

mod read;
mod write;
