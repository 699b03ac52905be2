//! The `corescope` command.

mod check;
mod trace;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use corescope_engine::notation::ascii;
use corescope_engine::{FileError, MAX_FILE_BYTES, Run, Trace};

/// Trace and check runs of continuous consensus protocols.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 success, 1 a promised property is violated, 2 bad input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print what every process computes at every time
    Trace(Options),
    /// Check the protocol's properties on the run
    Check(Options),
}

#[derive(Args)]
struct Options {
    /// A run file, or - for standard input
    run: PathBuf,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("cannot read {0}: {1}")]
    Read(String, io::Error),
    #[error("{0}: {1}")]
    File(String, FileError),
    #[error("cannot write the output: {0}")]
    Write(io::Error),
}

fn main() -> ExitCode {
    run(Cli::parse().command).unwrap_or_else(|failure| {
        eprintln!("error: {failure}");
        ExitCode::from(2)
    })
}

fn run(command: Command) -> Result<ExitCode, Failure> {
    let (Command::Trace(options) | Command::Check(options)) = &command;
    let trace = Trace::new(read(&options.run)?);
    if let Some(warning) = trace.warning() {
        eprintln!("warning: {}", ascii(&warning));
    }
    let out = &mut BufWriter::new(io::stdout().lock());
    let (written, ok) = match command {
        Command::Trace(Options { json: true, .. }) => (json(out, &trace), true),
        Command::Trace(_) => (trace::table(out, &trace), true),
        Command::Check(options) => {
            let report = check::Report::new(&trace);
            (if options.json { json(out, &report) } else { report.table(out) }, report.ok)
        }
    };
    match written.and_then(|()| out.flush()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
        _ => Ok(ExitCode::from(u8::from(!ok))),
    }
}

fn read(path: &Path) -> Result<Run, Failure> {
    let (name, source): (String, io::Result<Box<dyn Read>>) = if path == Path::new("-") {
        ("standard input".into(), Ok(Box::new(io::stdin())))
    } else {
        (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _))
    };
    let mut bytes = Vec::new();
    // One byte past the limit is enough to refuse the file.
    match source.and_then(|source| source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        Ok(_) => Run::from_json(&bytes).map_err(|error| Failure::File(name, error)),
        Err(error) => Err(Failure::Read(name, error)),
    }
}

fn json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
