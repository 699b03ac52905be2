//! The mark of one file.

use std::path::Path;

use corescope_course::{Assignment, Exercise};
use corescope_explore::mark;
use corescope_formats::{Document, Link, source_from_bytes};
use corescope_model::notation::ascii;
use corescope_protocols::Trace;
use corescope_python::Child;
use serde::Serialize;

use crate::export::Page;
use crate::input;
use crate::outcome::Failure;

#[derive(Default, Serialize)]
pub(super) struct Mark {
    pub file: String,
    pub verdict: &'static str,
    pub cost: Option<usize>,
    pub par: Option<usize>,
    pub note: String,
    /// The link to the run in which a protocol fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<String>,
}

fn unreadable(failure: Failure) -> Mark {
    let note =
        if let Failure::File(_, error) = failure { error.to_string() } else { failure.to_string() };
    Mark { verdict: "unreadable", note, ..Mark::default() }
}

pub(super) fn of_run(exercise: &Exercise, path: &Path) -> Mark {
    let judged = match input::run(path) {
        Ok(run) => exercise.judge(&Trace::new(run)),
        Err(failure) => return unreadable(failure),
    };
    let (verdict, note) = if judged.passed() {
        let over = exercise.par.map(|par| judged.cost.saturating_sub(par));
        let note =
            over.map(|over| if over == 0 { "par".into() } else { format!("{over} over par") });
        ("pass", note.unwrap_or_default())
    } else {
        let unmet = judged.goals.iter().filter(|goal| !goal.met);
        let unmet: Vec<String> = unmet
            .map(|it| format!("{}: {}, wanted {}.", it.subject, it.reading, it.wanted))
            .collect();
        ("fail", ascii(&judged.altered.unwrap_or(unmet.join(" "))))
    };
    Mark { verdict, cost: Some(judged.cost), note, ..Mark::default() }
}

/// A .py file, or the code in an exported run or a link.
fn source(path: &Path) -> Result<String, Failure> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    if name.ends_with(".py") || name.ends_with(".py.txt") {
        return input::read(path, source_from_bytes);
    }
    let source = input::run(path).ok().and_then(|run| Some(run.program()?.source().to_owned()));
    source.ok_or(Failure::Argument("this is neither a .py file nor a run with Python in it".into()))
}

/// It fails only if Python is missing. Each file gets a Python of its own.
pub(super) fn of_protocol(
    assignment: &Assignment,
    path: &Path,
    page: &Page,
) -> Result<Mark, Failure> {
    let trials = match source(path) {
        Ok(source) => assignment.trials(&source),
        Err(failure) => return Ok(unreadable(failure)),
    };
    let marks = mark(&mut Child::start()?, &trials, &mut |_| ());
    let mut marked = marks.iter().zip(assignment.demands()).zip(&trials);
    let Some(((unmet, demand), (run, _))) = marked.find(|it| !it.0.0.is_met) else {
        let is_sampled = marks
            .iter()
            .flat_map(|it| &it.finding)
            .any(|it| it.sampled && it.counterexample.is_none());
        let note = if is_sampled {
            "Sampled: a system is too large to cover."
        } else {
            "Every run is covered."
        };
        return Ok(Mark { verdict: "pass", note: note.into(), ..Mark::default() });
    };
    // Without a counterexample, the link still opens the code at its mistake.
    let (run, place, reason) = match &unmet.finding {
        Ok(finding) => match &finding.counterexample {
            Some((run, at)) => {
                (run, Some(at.process.at(at.time)), format!("{} {}", finding.summary, at.message))
            }
            None => (run, None, finding.summary.clone()),
        },
        Err(refused) => (run, None, refused.to_string()),
    };
    let link = Link { place, ..Link::to(Document::Run(run.clone())) };
    let note = ascii(&format!("Not met: {demand}. {reason}"));
    Ok(Mark { verdict: "fail", note, counterexample: page.address(&link).ok(), ..Mark::default() })
}
