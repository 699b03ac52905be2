//! The files: runs, puzzles and exercises, version 1.

mod course;
mod decode;
mod encoding;
mod failures;
mod field;
mod heading;
mod layout;
mod options;
mod puzzle;
mod read;
mod scan;
mod tidy;
mod write;

use crate::course::Exercise;
use crate::document::Document;
use crate::link::Link;
use heading::{FORMAT, PUZZLE, format_of};
pub(crate) use scan::without_spaces;

const EXERCISE: &str = "corescope-exercise";

pub const MAX_FILE_BYTES: usize = 64 << 20;

/// Why a file was refused, with the field and the line where there is one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct FileError(pub(crate) String);

impl FileError {
    pub fn too_large() -> Self {
        Self(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20))
    }
}

impl Link {
    /// Reads whatever a user hands over: any of the files, or a share link.
    pub fn open(bytes: &[u8]) -> Result<Self, FileError> {
        let start = bytes.trim_ascii_start();
        if [&b"http"[..], b"file:", b"#v="].iter().any(|prefix| start.starts_with(prefix)) {
            return Self::parse(&String::from_utf8_lossy(start));
        }
        let text = decode::decode(bytes)?;
        let file = field::Field::root(&text)?.object()?;
        let format = format_of(&file, &[FORMAT, PUZZLE, EXERCISE])?;
        if format == Some(EXERCISE) || (format.is_none() && file.optional("goals").is_some()) {
            let exercise = Exercise::read(&file, &text)?;
            let start = Document::Run(exercise.start.clone()).titled(exercise.title.clone());
            return Ok(Self { place: exercise.place, exercise: Some(exercise), ..Self::to(start) });
        }
        Document::read(&file).map(Self::to)
    }
}
