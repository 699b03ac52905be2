//! What is said of each file, and the mark of a run.

use std::path::Path;

use corescope_course::Exercise;
use corescope_model::notation::ascii;
use corescope_runs::Trace;
use serde::Serialize;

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

pub(super) fn unreadable(failure: Failure) -> Mark {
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
