//! Marks a protocol: it is held to its promises in several systems.

use corescope_explore::{Fault, Finding};
use corescope_model::Progress;
use corescope_protocols::PythonError;
use corescope_runs::{Run, Trial};
use serde::{Deserialize, Serialize};

use super::promises::search_for;
use crate::interpreter::{Interpreter, Stop};
use crate::session::Session;

/// How a protocol has done, in order from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Grade {
    Fail,
    /// Nothing is known against it, but not every run was covered.
    Unproved,
    Pass,
}

/// How a protocol has done in one system.
pub struct Mark {
    pub grade: Grade,
    /// What the search found, or why there was no search.
    pub finding: Result<Finding, Stop>,
}

/// Why no protocol can be marked. It is never the student's doing.
#[derive(Debug)]
pub enum Unmarkable {
    /// With the run in which the rules go wrong, unless they do so as they are loaded.
    Rules(Box<PythonError>, Option<Box<Run>>),
    NoPython(String),
}

/// Searches each of `trials` for a broken promise. The marks end with the
/// first that fails. They go on after one that is unproved, since a later system may settle the matter.
pub fn mark(
    python: &mut dyn Interpreter,
    trials: &[Trial],
    progress: Progress,
) -> Result<Vec<Mark>, Unmarkable> {
    let mut marks: Vec<Mark> = Vec::new();
    for Trial { run, must_fail } in trials {
        let done = marks.len() as f64;
        let mut report = |share| progress((done + share) / trials.len() as f64);
        let finding = Session::load(python, run).and_then(|session| {
            let promises = session.spec.promises.clone();
            search_for(session, run, promises, &mut report)
        });
        let grade = grade(&finding, *must_fail)?;
        marks.push(Mark { grade, finding });
        if grade == Grade::Fail {
            break;
        }
    }
    Ok(marks)
}

fn grade(finding: &Result<Finding, Stop>, must_fail: bool) -> Result<Grade, Unmarkable> {
    let finding = match finding {
        Ok(finding) => finding,
        Err(Stop::PythonError(_, error)) if error.in_rules => {
            return Err(Unmarkable::Rules(error.clone(), None));
        }
        Err(Stop::Missing(cause)) => return Err(Unmarkable::NoPython(cause.clone())),
        Err(Stop::PythonError(..) | Stop::Ended) => return Ok(Grade::Fail),
        Err(Stop::Spent(_) | Stop::OurError(_)) => return Ok(Grade::Unproved),
    };
    Ok(match &finding.fault {
        Some(Fault::PythonError(error)) if error.in_rules => {
            let run = finding.counterexample.clone().map(|(run, _)| Box::new(run));
            return Err(Unmarkable::Rules(error.clone(), run));
        }
        Some(Fault::PythonError(_)) => Grade::Fail,
        None if finding.sampled => Grade::Unproved,
        violation if violation.is_some() == must_fail => Grade::Pass,
        _ => Grade::Fail,
    })
}
