//! The one judge of decisions: those of a built-in protocol, of a user's Python, and of an action.

use corescope_model::notation::{count, shown};
use corescope_model::{Process, ProcessSet, Time};
use corescope_protocols::{Decision, Problem, Property, SENDER_FAULTY, Violation, Voters};

/// The decisions of one run, ready to be held to the properties. It needs no trace, so a search can
/// judge a global state with it.
pub struct Judge<'a> {
    nonfaulty: ProcessSet,
    /// The decisions of all but the traitors.
    decisions: &'a [Decision],
    deed: Deed,
}

/// What the processes are said to do.
#[derive(Clone, Copy)]
enum Deed {
    /// They decide. A deadline may then depend on how many processes are faulty.
    Decide { faulty: usize },
    /// They perform a simultaneous action.
    Act,
}

impl<'a> Judge<'a> {
    /// For the decisions of a protocol on `n` processes. Those of traitors have to be left out.
    pub fn of_decisions(n: usize, nonfaulty: ProcessSet, decisions: &'a [Decision]) -> Self {
        Self { nonfaulty, decisions, deed: Deed::Decide { faulty: n - nonfaulty.len() } }
    }

    pub(super) fn of_actions(nonfaulty: ProcessSet, decisions: &'a [Decision]) -> Self {
        Self { nonfaulty, decisions, deed: Deed::Act }
    }

    /// The first place at which the decisions violate `property`.
    pub fn violation(&self, property: Property, problem: &Problem) -> Option<Violation> {
        match property {
            Property::Agreement => self.agreement(),
            Property::UniformAgreement => disagreement(self.decisions.iter()),
            Property::Validity => self.unanimity(problem.voters, self.common_value(problem)?),
            Property::Termination => self.termination(problem.deadline),
            Property::Simultaneity => self.simultaneity(),
            Property::Integrity => self.integrity(problem),
            // The protocol itself checks these two, and the rest are about cores.
            Property::Nontriviality | Property::Check => None,
            Property::Accuracy
            | Property::Consistency
            | Property::Completeness
            | Property::Uniformity
            | Property::WeakUniformity
            | Property::Optimality => None,
        }
    }

    /// The decisions of the nonfaulty.
    pub(super) fn made(&self) -> impl Iterator<Item = &Decision> + Clone {
        self.decisions.iter().filter(|it| self.nonfaulty.contains(it.process))
    }

    /// The first nonfaulty process that has not decided by `time`.
    pub(super) fn idle_at(&self, time: Time) -> Option<Process> {
        self.nonfaulty.iter().find(|&process| self.times_decided(process, time) == 0)
    }

    fn times_decided(&self, process: Process, by: Time) -> usize {
        self.decisions.iter().filter(|it| it.process == process && it.time <= by).count()
    }

    pub(super) fn agreement(&self) -> Option<Violation> {
        disagreement(self.made())
    }

    pub(super) fn simultaneity(&self) -> Option<Violation> {
        let &Decision { process, time, .. } = self.made().min_by_key(|it| it.time)?;
        let late = self.idle_at(time)?;
        let does = match self.deed {
            Deed::Decide { .. } => "decides",
            Deed::Act => "acts",
        };
        let message = format!("At time {time}, {process} {does} and {late} does not.");
        Some(Violation::at(late.at(time), message))
    }

    pub(super) fn termination(&self, due: Time) -> Option<Violation> {
        let idle = self.idle_at(due)?;
        let message = match (self.deed, self.made().find(|it| it.process == idle)) {
            (Deed::Act, _) => format!("{idle} has not acted by time {due}."),
            (Deed::Decide { .. }, None) => format!("{idle} has not decided by time {due}."),
            (Deed::Decide { faulty }, Some(Decision { time, .. })) => {
                let faulty = count(faulty, "faulty process");
                format!(
                    "{idle} decides at time {time}, but with {faulty} the deadline is time {due}."
                )
            }
        };
        Some(Violation::at(idle.at(due), message))
    }

    /// The first decision of a nonfaulty process that `flaw` finds a reason against.
    pub(super) fn validity(&self, flaw: impl Fn(&Decision) -> Option<String>) -> Option<Violation> {
        self.made().find_map(|it| Some(Violation::at(it.process.at(it.time), flaw(it)?)))
    }

    /// Validity where all the `voters` have started with `value`, which therefore has to be decided.
    pub(super) fn unanimity(&self, voters: Voters, value: &str) -> Option<Violation> {
        let start = match voters {
            Voters::Everyone => "Everyone starts",
            Voters::Nonfaulty => "All the nonfaulty start",
            Voters::Sender(_) => "The nonfaulty sender starts",
        };
        self.validity(|it| {
            (it.key != value).then(|| format!("{start} with {}, but {}.", shown(value), told(it)))
        })
    }

    /// The initial value of the voters, if there are any and they all have the same.
    fn common_value<'p>(&self, problem: &'p Problem) -> Option<&'p str> {
        let voters = match problem.voters {
            Voters::Everyone => ProcessSet::first(problem.initial.len()),
            Voters::Nonfaulty => self.nonfaulty,
            Voters::Sender(sender) => self.nonfaulty & ProcessSet::only(sender),
        };
        let mut values = voters.iter().map(|voter| problem.initial[voter.index()].as_str());
        let first = values.next()?;
        values.all(|value| value == first).then_some(first)
    }

    /// In a broadcast, each process delivers once: the sender's value, or that the sender is faulty.
    fn integrity(&self, problem: &Problem) -> Option<Violation> {
        let (Voters::Sender(sender), due) = (problem.voters, problem.deadline) else { return None };
        if let Some(twice) = self.nonfaulty.iter().find(|&it| self.times_decided(it, due) > 1) {
            return Some(Violation::at(twice.at(due), format!("{twice} delivers twice.")));
        }
        let sent = &problem.initial[sender.index()];
        self.validity(|it| {
            let is_made_up = it.key != *sent && it.key != SENDER_FAULTY;
            is_made_up.then(|| format!("The sender had {}, but {}.", shown(sent), told(it)))
        })
    }
}

fn disagreement<'a>(mut made: impl Iterator<Item = &'a Decision> + Clone) -> Option<Violation> {
    let first = made.clone().min_by_key(|decision| decision.time)?;
    let other = made.find(|decision| !decision.agrees_with(first))?;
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
