//! The properties of the protocols that decide once.

use corescope_model::notation::shown;
use corescope_model::{Execution, Process, ProcessSet, Time};

use super::{Property, Violation};
use crate::decision::{Decision, initial};

/// The decisions of the nonfaulty, and when they were due.
pub(crate) struct Judge<'a> {
    pub execution: &'a Execution,
    pub deadline: Time,
    made: Vec<&'a Decision>,
}

/// Those who fix the decision if they all start alike, and the words for "they start".
pub(crate) type Voters = (ProcessSet, &'static str);

impl<'a> Judge<'a> {
    pub(crate) fn new(execution: &'a Execution, deadline: Time, decisions: &'a [Decision]) -> Self {
        let made = decisions.iter().filter(|it| execution.nonfaulty().contains(it.process));
        Self { execution, deadline, made: made.collect() }
    }

    pub(crate) fn usual_voters(&self) -> Voters {
        if self.execution.env.model.has_traitors() {
            (self.execution.nonfaulty(), "All the nonfaulty start")
        } else {
            (self.execution.env.everyone(), "Everyone starts")
        }
    }

    /// In a broadcast, the sender's value binds the others only if it is nonfaulty.
    pub(crate) fn sole_voter(&self, sender: Process) -> Voters {
        (self.execution.nonfaulty() & ProcessSet::only(sender), "The nonfaulty sender starts")
    }

    pub(crate) fn consensus(&self, (voters, start): Voters) -> Vec<(Property, Option<Violation>)> {
        let value_of = |voter| initial(&self.execution.env, voter);
        let unanimous = voters
            .least()
            .map(value_of)
            .filter(|&value| voters.iter().all(|voter| value_of(voter) == value));
        let invalid = unanimous
            .and_then(|value| self.outside(&[value], format!("{start} with {}", shown(value))));
        let idle = self.deciding(|times| times == 0).map(|idle| {
            self.at(idle, format!("{idle} has not decided by time {}.", self.deadline))
        });
        vec![
            (Property::Agreement, disagreement(&self.made)),
            (Property::Validity, invalid),
            (Property::Termination, idle),
        ]
    }

    /// A decision on a value that `premise` does not allow.
    pub(crate) fn outside(&self, allowed: &[&str], premise: String) -> Option<Violation> {
        let odd = self.made.iter().find(|it| !allowed.contains(&it.value.as_str()))?;
        Some(self.at(odd.process, format!("{premise}, but {}.", told(odd))))
    }

    /// The first nonfaulty process whose number of decisions is `wrong`.
    pub(crate) fn deciding(&self, wrong: fn(usize) -> bool) -> Option<Process> {
        let timely = || self.made.iter().filter(|it| it.time <= self.deadline);
        self.execution
            .nonfaulty()
            .iter()
            .find(|&process| wrong(timely().filter(|it| it.process == process).count()))
    }

    pub(crate) fn at(&self, process: Process, message: String) -> Violation {
        Violation::at(process.at(self.deadline), message)
    }
}

pub(super) fn disagreement(made: &[&Decision]) -> Option<Violation> {
    let first = made.iter().min_by_key(|decision| decision.time)?;
    let other = made.iter().find(|decision| !decision.agrees_with(first))?;
    let mut message = format!("{}, but {}.", told(first), told(other));
    if first.value == other.value {
        message += &format!(" Within, they are {} and {}.", shown(&first.key), shown(&other.key));
    }
    Some(Violation::at(other.process.at(other.time), message))
}

/// "p₂ decides 1".
pub(super) fn told(decision: &Decision) -> String {
    format!("{} {}s {}", decision.process, decision.verb, shown(&decision.value))
}
