//! The result of a search for a counterexample.

use corescope_protocols::{Property, PythonError, Violation};
use corescope_runs::Run;

/// The result of a search: a counterexample if there is one, and how much was covered.
#[derive(Default)]
pub struct Finding {
    pub counterexample: Option<(Run, Violation)>,
    /// For a user's own protocol, what is wrong with that run.
    pub fault: Option<Fault>,
    /// The number of runs or states that were looked at.
    pub explored: u64,
    /// Whether runs were drawn at random. If not, finding none clears every run.
    pub sampled: bool,
    /// What was found, in a sentence or two.
    pub summary: String,
    /// Likely slips in a user's code, which may have made the search miss what was meant.
    pub warnings: Vec<String>,
}

/// What is wrong with a run.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Violates(Property),
    /// The code raises an exception or breaks a limit.
    PythonError(Box<PythonError>),
}

impl Finding {
    /// Whether the counterexample is a run in which a user's code goes wrong, and so violates no property.
    pub fn is_error(&self) -> bool {
        matches!(self.fault, Some(Fault::PythonError(_)))
    }
}

impl Fault {
    /// Whether a smaller run with the fault `other` still shows this one.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::PythonError(ours), Self::PythonError(theirs)) => {
                (ours.line, &ours.message) == (theirs.line, &theirs.message)
            }
            _ => self == other,
        }
    }
}
