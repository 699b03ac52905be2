//! How a command ends: with its output printed, or with a failure.

use std::io::{self, BufWriter, Write};

use corescope_formats::{FileError, ToJson};
use corescope_model::Refused;
use corescope_model::notation::ascii;
use corescope_python::Stop;
use corescope_runs::Run;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("cannot read {0}: {1}")]
    Read(String, io::Error),
    #[error("{0}: {1}")]
    File(String, FileError),
    #[error("{}", ascii(&.0.to_string()))]
    Refused(#[from] Refused),
    #[error(transparent)]
    Python(#[from] Stop),
    #[error("{0}")]
    Argument(String),
    #[error("cannot write the output: {0}")]
    Write(io::Error),
}

pub(crate) type Out<'a> = BufWriter<io::StdoutLock<'a>>;

/// How the output went, and whether the answer is a success.
pub(crate) type Printed = (io::Result<()>, bool);

pub(crate) fn json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// The file of `run`, to be a part of an answer.
pub(crate) fn run_json(run: &Run) -> serde_json::Value {
    serde_json::from_str(&run.to_json()).expect("a run file is JSON")
}
