//! The `corescope` command.

mod check;
mod explore;
mod trace;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use corescope_engine::notation::ascii;
use corescope_engine::{FileError, MAX_FILE_BYTES, Property, Run, Trace};
use corescope_explore::Refused;

/// Trace and check runs of continuous consensus protocols.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 success, 1 a broken promise or a counterexample, 2 bad input or a refusal."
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
    Check {
        #[command(flatten)]
        options: Options,
        /// Also hold the cores to exact common knowledge, by exhaustive search
        #[arg(long)]
        optimality: bool,
    },
    /// Find what is common knowledge at each time, by exhaustive search
    Knowledge(Options),
    /// Show why a node is not yet common knowledge, as a chain of runs
    Why {
        #[command(flatten)]
        options: Options,
        #[command(flatten)]
        question: explore::Question,
    },
    /// Look for a run of the same system that violates a property
    Search {
        #[command(flatten)]
        options: Options,
        #[arg(long, value_name = "NAME", ignore_case = true, value_parser = explore::property())]
        property: Property,
    },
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
    #[error("{}", ascii(&.0.to_string()))]
    Refused(#[from] Refused),
    #[error("{0}")]
    Argument(String),
    #[error("cannot write the output: {0}")]
    Write(io::Error),
}

fn main() -> ExitCode {
    run(Cli::parse().command).unwrap_or_else(|failure| {
        eprintln!("error: {failure}");
        ExitCode::from(2)
    })
}

type Out<'a> = BufWriter<io::StdoutLock<'a>>;
/// How the output went, and whether the answer is a success.
type Printed = (io::Result<()>, bool);

fn run(command: Command) -> Result<ExitCode, Failure> {
    let (Command::Trace(options)
    | Command::Check { options, .. }
    | Command::Knowledge(options)
    | Command::Why { options, .. }
    | Command::Search { options, .. }) = &command;
    let (trace, as_json) = (Trace::new(read(&options.run)?), options.json);
    for warning in trace.warnings() {
        eprintln!("warning: {}", ascii(&warning));
    }
    let out = &mut BufWriter::new(io::stdout().lock());
    let (written, ok): Printed = match command {
        Command::Trace(_) => {
            (if as_json { json(out, &trace) } else { trace::table(out, &trace) }, true)
        }
        Command::Check { optimality, .. } => {
            let report = check::Report::new(
                &trace,
                optimality.then(|| explore::optimality(&trace)).transpose()?,
            );
            (if as_json { json(out, &report) } else { report.table(out) }, report.ok)
        }
        Command::Knowledge(_) => explore::knowledge(out, &trace, as_json)?,
        Command::Why { question, .. } => explore::why(out, &trace, &question, as_json)?,
        Command::Search { property, .. } => explore::search(out, &trace, property, as_json)?,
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
