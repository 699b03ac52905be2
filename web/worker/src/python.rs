//! Answers the requests that need Python.

use corescope_model::Progress;
use corescope_python::{Interpreter, Mark, Unmarkable, mark, transcribe};
use corescope_runs::Trial;

use crate::messages::{Marked, Reply, Request, Searched};

pub fn answer_in_python(
    python: &mut dyn Interpreter,
    request: Request,
    progress: Progress,
) -> Reply {
    match request {
        Request::Transcribe(run) => Reply::Transcribed(transcribe(python, &run).into()),
        Request::Search { run, property } => {
            match corescope_python::search(python, &run, Some(property), progress) {
                Ok(finding) => Reply::Searched(finding.into()),
                Err(refused) => Reply::Refused(refused.to_string()),
            }
        }
        Request::Mark(trials) => {
            let trials: Vec<_> = trials.into_iter().map(Trial::from).collect();
            match mark(python, &trials, progress) {
                Ok(marks) => Reply::Marked(marks.into_iter().map(marked).collect()),
                Err(Unmarkable::Rules(mistake, _)) => Reply::Refused(format!(
                    "the lecturer's rules have a mistake, so your code cannot be marked. {mistake}"
                )),
                Err(Unmarkable::NoPython(cause)) => Reply::Failed(cause),
            }
        }
        Request::Explain { .. } => Reply::Refused("that question is not for Python".into()),
    }
}

fn marked(Mark { grade, finding }: Mark) -> Marked {
    let searched = finding.map_or_else(
        |stop| Searched { summary: stop.to_string(), violation: None },
        Searched::from,
    );
    Marked { grade, searched }
}
