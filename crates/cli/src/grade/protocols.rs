//! The mark of one student's protocol.

use std::path::Path;

use corescope_course::Assignment;
use corescope_explore::{Fault, Finding};
use corescope_formats::{Document, Link, other_kind, source_from_bytes};
use corescope_model::notation::ascii;
use corescope_python::{Grade, LIES_TRIED, Session, Stop, Unmarkable, Version, mark};
use corescope_runs::{Run, Trial};
use itertools::Itertools;

use super::marks::{Mark, unreadable};
use crate::export::Page;
use crate::outcome::Failure;
use crate::{input, python};

/// A .py file, or the code in an exported run or a link.
fn source(path: &Path) -> Result<String, Failure> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    if name.ends_with(".py") || name.ends_with(".py.txt") {
        return input::read(path, source_from_bytes);
    }
    let source = input::run(path).ok().and_then(|run| Some(run.program()?.source().to_owned()));
    source.ok_or_else(|| {
        let kind = input::read(path, |bytes| Ok(other_kind(bytes))).ok().flatten();
        let kind = kind.map(|kind| format!("{kind}, ")).unwrap_or_default();
        Failure::Argument(format!("this is {kind}neither a .py file nor a run with Python in it"))
    })
}

/// Loads the rules before any file is marked, and tells the lecturer of a slip or a mistake in them.
pub(super) fn check_rules(assignment: &Assignment) -> Result<(), Failure> {
    let (mut python, mut warnings) = (python::start()?, Vec::new());
    for Trial { run, .. } in assignment.trials("") {
        match Session::warnings_of_rules(&mut python, &run) {
            Ok(found) => warnings.extend(found),
            Err(Stop::PythonError(_, mistake)) => {
                return Err(Failure::Argument(format!("{BAD_RULES}. {mistake}")));
            }
            Err(stop) => return Err(stop.into()),
        }
    }
    warnings.iter().unique().for_each(|warning| eprintln!("warning: In the rules: {warning}"));
    Ok(())
}

const BAD_RULES: &str = "the exercise's rules have a mistake, so nothing was marked";

/// It fails only if Python is missing, or the rules have a mistake. Each file gets a Python of its own.
pub(super) fn of_protocol(
    assignment: &Assignment,
    path: &Path,
    page: &Page,
) -> Result<Mark, Failure> {
    let trials = match source(path) {
        Ok(source) => assignment.trials(&source),
        Err(failure) => return Ok(unreadable(failure)),
    };
    let mut python = python::start()?;
    let marks = mark(&mut python, &trials, &mut |_| ()).map_err(|it| failure(it, path, page))?;
    let worst = marks.iter().zip(&trials).min_by_key(|(mark, _)| mark.grade);
    let (worst, Trial { run, .. }) = worst.expect("an assignment has a system");
    let mut note = match worst.grade {
        Grade::Pass if assignment.must_survive_lies() => {
            format!("Every run is covered, within a limit on lies. {LIES_TRIED}")
        }
        Grade::Pass => "Every run is covered.".into(),
        Grade::Unproved => {
            format!("Not proved {}. {}", run.system_in_words(), reason(&worst.finding))
        }
        Grade::Fail => failed(run, &worst.finding),
    };
    if worst.grade == Grade::Fail && python.version() < Version::OF_PAGE {
        note += &format!(
            " (Run by Python {}, where the page has {}.)",
            python.version(),
            Version::OF_PAGE
        );
    }
    let (verdict, counterexample) = match worst.grade {
        Grade::Pass => ("pass", None),
        Grade::Unproved => ("unproved", None),
        Grade::Fail => ("fail", page.address(&link(run, &worst.finding)).ok()),
    };
    Ok(Mark { verdict, note: ascii(&note), counterexample, ..Mark::default() })
}

fn reason(finding: &Result<Finding, Stop>) -> String {
    finding.as_ref().map_or_else(Stop::to_string, |finding| finding.summary.clone())
}

/// Says first what failed, then in which system, and then how.
fn failed(run: &Run, finding: &Result<Finding, Stop>) -> String {
    let system = run.system_in_words();
    let Ok(Finding { fault, counterexample, summary, .. }) = finding else {
        return format!("The code cannot be run. {}", reason(finding));
    };
    let (Some(fault), Some((_, violation))) = (fault, counterexample) else {
        return format!("The exercise asks for a violation {system}, but there is none. {summary}");
    };
    let what = match fault {
        Fault::Violates(property) => format!("It violates {}", property.name()),
        Fault::PythonError(_) => "It stops with an error".into(),
    };
    format!("{what} {system}. {}", violation.message)
}

/// Without a counterexample, the link still opens the code at its mistake.
fn link(run: &Run, finding: &Result<Finding, Stop>) -> Link {
    match finding.as_ref().ok().and_then(|it| it.counterexample.as_ref()) {
        Some((run, at)) => {
            Link { place: Some(at.process.at(at.time)), ..Link::to(Document::Run(run.clone())) }
        }
        None => Link::to(Document::Run(run.clone())),
    }
}

fn failure(unmarkable: Unmarkable, path: &Path, page: &Page) -> Failure {
    match unmarkable {
        Unmarkable::NoPython(cause) => Failure::Argument(cause),
        Unmarkable::Rules(mistake, run) => {
            let link = run.and_then(|run| page.address(&Link::to(Document::Run(*run))).ok());
            let run = link.map(|link| format!(", in this run: {link}")).unwrap_or_default();
            Failure::Argument(format!(
                "{BAD_RULES}. {mistake}\nIt happened with {}{run}",
                path.display()
            ))
        }
    }
}
