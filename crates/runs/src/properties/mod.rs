//! The checks of the properties. The `Judge` checks decisions, whoever has made them. `cuts` and
//! `facts` check the two kinds of core.

mod actions;
mod cuts;
mod facts;
mod judge;
#[cfg(test)]
mod tests;

use corescope_model::Time;
use corescope_protocols::{Property, Violation};

pub(crate) use actions::{of_action, of_choice};
pub(crate) use cuts::{of_cores, optimality};
pub(crate) use facts::of_facts;
pub use facts::{Holder, Instant};
pub use judge::Judge;

/// What a check finds on one run.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Holds,
    Violated(Violation),
    /// The run ends before the first deadline, which is at this time.
    NotYetDue(Time),
}

impl From<Option<Violation>> for Verdict {
    fn from(violation: Option<Violation>) -> Self {
        violation.map_or(Self::Holds, Self::Violated)
    }
}

/// The verdict on one property, and whether the protocol promises that property.
#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub property: Property,
    pub promised: bool,
    pub verdict: Verdict,
}

impl Check {
    pub fn violation(&self) -> Option<&Violation> {
        match &self.verdict {
            Verdict::Violated(violation) => Some(violation),
            _ => None,
        }
    }

    pub fn breaks_promise(&self) -> bool {
        self.promised && self.violation().is_some()
    }
}
