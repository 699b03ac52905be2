//! Holds a protocol to its promises in several systems.

use corescope_protocols::Run;
use corescope_python::Interpreter;
use corescope_similarity::{Progress, Refused};

use super::promises::search_own;
use crate::finding::Finding;

pub struct Mark {
    pub is_met: bool,
    pub finding: Result<Finding, Refused>,
}

/// A trial is a run of the system, and whether it must have a counterexample. The marks end with the
/// first that is not met.
pub fn mark(python: &mut dyn Interpreter, trials: &[(Run, bool)], progress: Progress) -> Vec<Mark> {
    let mut marks: Vec<Mark> = Vec::new();
    for (run, must_fail) in trials {
        let done = marks.len() as f64;
        let finding = search_own(python, run, None, &mut |share| {
            progress((done + share) / trials.len() as f64)
        });
        let is_met = finding
            .as_ref()
            .is_ok_and(|it| !it.is_mistake && it.counterexample.is_some() == *must_fail);
        marks.push(Mark { is_met, finding });
        if !is_met {
            break;
        }
    }
    marks
}
