//! The properties of a user's own protocol. They need no trace, so a search can judge states by them.

use corescope_model::notation::{count, quote, shown};
use corescope_model::{Process, ProcessSet, Time};
use serde::{Deserialize, Serialize};

use super::consensus::{disagreement, told};
use super::{Property, Violation};
use crate::decision::Decision;

/// An entry of a core: `(process, time, value)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fact {
    pub process: Process,
    pub time: Time,
    pub value: String,
}

impl Fact {
    pub(crate) fn in_words(&self) -> String {
        format!("{} ({})", quote(&self.value), self.process.at(self.time))
    }
}

/// How a run of a protocol that decides has ended.
pub struct Ending<'a> {
    pub nonfaulty: ProcessSet,
    /// When every nonfaulty process must have decided.
    pub deadline: Time,
    /// By process, the key of its initial value.
    pub initial: &'a [String],
    /// Whether the faulty are traitors, whose initial values do not count.
    pub has_traitors: bool,
    /// Those of traitors are left out.
    pub decisions: &'a [Decision],
}

impl Ending<'_> {
    pub fn violation(&self, property: Property) -> Option<Violation> {
        let made = self.decisions.iter().filter(|it| self.nonfaulty.contains(it.process));
        let made: Vec<&Decision> = made.collect();
        let idle_at = |time: Time| {
            let has_decided =
                |process| made.iter().any(|it| it.process == process && it.time <= time);
            self.nonfaulty.iter().find(|&process| !has_decided(process))
        };
        match property {
            Property::Agreement => disagreement(&made),
            Property::UniformAgreement => disagreement(&self.decisions.iter().collect::<Vec<_>>()),
            Property::Validity => {
                let (value, start) = self.unanimous()?;
                let odd = made.iter().find(|it| it.key != value)?;
                let message = format!("{start} with {}, but {}.", shown(value), told(odd));
                Some(Violation::at(odd.process.at(odd.time), message))
            }
            Property::Termination => idle_at(self.deadline).map(|idle| {
                let (due, late) = (self.deadline, made.iter().find(|it| it.process == idle));
                let faulty = count(self.initial.len() - self.nonfaulty.len(), "faulty process");
                let message = late.map_or(format!("{idle} has not decided by time {due}."), |late| {
                    format!("{idle} decides at time {}, but with {faulty} the deadline is time {due}.", late.time)
                });
                Violation::at(idle.at(self.deadline), message)
            }),
            Property::Simultaneity => {
                let Decision { process, time, .. } = made.iter().min_by_key(|it| it.time)?;
                let late = idle_at(*time)?;
                let message = format!("At time {time}, {process} decides and {late} does not.");
                Some(Violation::at(late.at(*time), message))
            }
            _ => None,
        }
    }

    /// The value that validity asks for, and the words for "they start".
    fn unanimous(&self) -> Option<(&str, &'static str)> {
        let (voters, start) = if self.has_traitors {
            (self.nonfaulty, "All the nonfaulty start")
        } else {
            (ProcessSet::first(self.initial.len()), "Everyone starts")
        };
        let mut values = voters.iter().map(|voter| &self.initial[voter.index()]);
        let first = values.next()?;
        values.all(|value| value == first).then_some((first, start))
    }
}

/// One time in a run of a protocol that keeps a core.
pub struct Instant<'a> {
    pub time: Time,
    pub t: usize,
    pub nonfaulty: ProcessSet,
    pub inputs: &'a [Fact],
    /// Those that have not crashed, and are no traitors.
    pub holders: Vec<Holder<'a>>,
}

pub struct Holder<'a> {
    pub process: Process,
    /// Sorted.
    pub core: &'a [Fact],
    /// By input, when it enters the view of this process.
    pub seen: &'a [Option<Time>],
}

impl Instant<'_> {
    pub fn violation(&self, property: Property) -> Option<Violation> {
        let nonfaulty = self.holders.iter().filter(|it| self.nonfaulty.contains(it.process));
        let nonfaulty: Vec<&Holder> = nonfaulty.collect();
        match property {
            Property::Accuracy => nonfaulty.iter().find_map(|holder| self.inaccuracy(holder)),
            Property::Consistency => {
                nonfaulty.iter().find_map(|it| self.difference(nonfaulty[0], it))
            }
            Property::Uniformity => {
                self.holders.iter().find_map(|it| self.difference(nonfaulty.first()?, it))
            }
            Property::Completeness => {
                let due = self.time - (self.t as i32 + 1);
                self.inputs.iter().enumerate().find_map(|(index, input)| {
                    let seer = nonfaulty.iter().find(|it| it.has_seen(index, due))?;
                    let late = nonfaulty.iter().find(|it| !it.holds(input))?;
                    let flaw = format!("though {} had seen it t + 1 rounds before", seer.process);
                    Some(self.blame(late, "lacks", input, &flaw))
                })
            }
            _ => None,
        }
    }

    fn inaccuracy(&self, holder: &Holder) -> Option<Violation> {
        holder.core.iter().find_map(|fact| {
            let flaw = match self.inputs.iter().position(|input| input == fact) {
                None => "which never happened",
                Some(index) if !holder.has_seen(index, self.time) => "which it has not seen",
                Some(_) => return None,
            };
            Some(self.blame(holder, "holds", fact, flaw))
        })
    }

    fn difference(&self, a: &Holder, b: &Holder) -> Option<Violation> {
        [(a, b), (b, a)].into_iter().find_map(|(has, lacks)| {
            let fact = has.core.iter().find(|fact| !lacks.holds(fact))?;
            Some(self.blame(lacks, "lacks", fact, &format!("which {} holds", has.process)))
        })
    }

    fn blame(&self, holder: &Holder, verb: &str, fact: &Fact, flaw: &str) -> Violation {
        let (time, process, words) = (self.time, holder.process, fact.in_words());
        let message = format!("At time {time} the core of {process} {verb} {words}, {flaw}.");
        Violation { time, process, node: Some(fact.process.at(fact.time)), message }
    }
}

impl Holder<'_> {
    fn holds(&self, fact: &Fact) -> bool {
        self.core.binary_search(fact).is_ok()
    }

    fn has_seen(&self, input: usize, by: Time) -> bool {
        self.seen[input].is_some_and(|time| time <= by)
    }
}
