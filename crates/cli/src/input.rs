//! Reading a file, or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use corescope_course::Opened;
use corescope_formats::{Document, FileError, MAX_FILE_BYTES, encoding_doubt};
use corescope_protocols::Run;

use crate::outcome::Failure;

pub(crate) fn read<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, FileError>,
) -> Result<T, Failure> {
    let (name, source): (String, io::Result<Box<dyn Read>>) = if path == Path::new("-") {
        ("standard input".into(), Ok(Box::new(io::stdin())))
    } else {
        (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _))
    };
    let mut bytes = Vec::new();
    // One byte past the limit is enough to refuse the file.
    match source.and_then(|source| source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        Ok(_) => {
            let read = parse(&bytes).map_err(|error| Failure::File(name.clone(), error))?;
            encoding_doubt(&bytes).iter().for_each(|doubt| eprintln!("warning: {name}: {doubt}"));
            Ok(read)
        }
        Err(error) => Err(Failure::Read(name, error)),
    }
}

/// A run file, or a file that holds the link to a run.
pub(crate) fn run(path: &Path) -> Result<Run, Failure> {
    as_run(read(path, Opened::from_bytes)?.link.document)
}

pub(crate) fn as_run(document: Document) -> Result<Run, Failure> {
    match document {
        Document::Run(run) => Ok(run),
        Document::Puzzle(_) => Err(Failure::Argument(
            "this is a puzzle, not a run; open it in the page, or export it".into(),
        )),
    }
}
