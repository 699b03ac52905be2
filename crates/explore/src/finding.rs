//! The result of a search for a counterexample.

use corescope_protocols::{Run, Violation};

pub struct Finding {
    pub counterexample: Option<(Run, Violation)>,
    /// Whether that is a run in which a user's code goes wrong, and so violates no property.
    pub is_mistake: bool,
    pub explored: u64,
    /// Whether runs were drawn at random. If not, finding none clears every run.
    pub sampled: bool,
    /// What was found, in a sentence or two.
    pub summary: String,
}
