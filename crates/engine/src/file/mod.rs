//! The files: runs and puzzles, version 1.

mod decode;
mod field;
mod puzzle;
mod read;
mod signed;
mod write;

const FORMAT: &str = "corescope-run";
const PUZZLE: &str = "corescope-puzzle";
const VERSION: i64 = 1;

pub const MAX_FILE_BYTES: usize = 64 << 20;

/// Why a file was refused, with the field and the line where there is one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct FileError(String);

impl FileError {
    pub fn too_large() -> Self {
        Self(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20))
    }
}
