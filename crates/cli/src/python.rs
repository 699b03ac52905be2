//! A protocol of the user's own: where its Python comes from, and who has agreed to run it.

use std::path::{Path, PathBuf};
use std::sync::Once;

use clap::Args;
use corescope_course::Opened;
use corescope_formats::{Document, Link, read_json, run_with, source_from_bytes};
use corescope_protocols::Protocol;
use corescope_python::{Child, Version};
use corescope_runs::{Edit, NotARun, Run, Trace};

use crate::input;
use crate::outcome::Failure;

#[derive(Args)]
pub(crate) struct Python {
    /// Run this Python file as the protocol, in place of the run's own
    #[arg(long, value_name = "FILE.py")]
    source: Option<PathBuf>,
    /// Run the Python that the run file or link holds. It can do whatever you can
    #[arg(long)]
    allow_python: bool,
}

/// Starts a Python. If it is older than the page's, the first start says so.
pub(crate) fn start() -> Result<Child, Failure> {
    static WARNING: Once = Once::new();
    let child = Child::start()?;
    if child.version() < Version::OF_PAGE {
        WARNING.call_once(|| {
            eprintln!(
                "warning: this is Python {}, and the page has {page}. Code that runs there may fail here. \
                 Install Python {page} or later, or name it in CORESCOPE_PYTHON.",
                child.version(),
                page = Version::OF_PAGE
            );
        });
    }
    Ok(child)
}

impl Python {
    /// Any file or link, with the Python of `--source` as its protocol.
    pub(crate) fn open(&self, path: &Path) -> Result<Link, Failure> {
        let Some(source) = &self.source else {
            return Ok(input::read(path, Opened::from_bytes)?.link);
        };
        let source = input::read(source, source_from_bytes)?;
        // A file that is meant for `--source` may name no protocol that goes with its model.
        let link = input::read(path, |bytes| match Opened::from_bytes(bytes) {
            Ok(opened) => Ok(opened.link),
            Err(_) => read_json(bytes, |file| run_with(file, Some(&source)))
                .map(Document::Run)
                .map(Link::to),
        })?;
        let run = input::as_run(link.document)?;
        if !Protocol::python().models.contains(&run.model) {
            return Err(Failure::Argument(
                NotARun::WrongModel(Protocol::python(), run.model).to_string(),
            ));
        }
        let program = run.program().cloned().unwrap_or_default().with_source(&source);
        let run =
            run.edited(&[Edit::Program(program)]).map_err(|it| Failure::Argument(it.message))?;
        Ok(Link { document: Document::Run(run), ..link })
    }

    /// None if the protocol of `run` is built in.
    pub(crate) fn start(&self, run: &Run) -> Result<Option<Child>, Failure> {
        let Some(program) = run.program() else { return Ok(None) };
        if !self.allow_python && (self.source.is_none() || !program.rules().is_empty()) {
            return Err(Failure::Argument(
                "this run holds Python, which could do anything on this machine; \
                 read it, and add --allow-python if you trust it"
                    .into(),
            ));
        }
        start().map(Some)
    }

    pub(crate) fn trace(&self, run: Run) -> Result<Trace, Failure> {
        let Some(mut child) = self.start(&run)? else { return Ok(Trace::new(run)) };
        let trace = corescope_python::trace(&mut child, run);
        let Some(transcript) = trace.transcript() else { return Ok(trace) };
        eprint!("{}", transcript.printed);
        let Some(mistake) = &transcript.error else { return Ok(trace) };
        // No table will show what it printed just before.
        mistake
            .node
            .and_then(|node| transcript.turn(node))
            .iter()
            .for_each(|turn| eprint!("{}", turn.printed));
        Err(Failure::Argument(mistake.to_string()))
    }
}
