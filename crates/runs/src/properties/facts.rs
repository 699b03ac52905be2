//! The properties of a core that is a set of facts, as a protocol in Python keeps one.

use corescope_model::{Execution, Node, Process, ProcessSet, Time};
use corescope_protocols::{Fact, Property, Transcript, Violation};

use super::Verdict;

/// The verdict on the cores in `transcript`. `inputs` are those of the run.
pub(crate) fn of_facts(
    execution: &Execution,
    transcript: &Transcript,
    inputs: &[Fact],
    property: Property,
) -> Verdict {
    let env = &execution.env;
    let first_due = Time(env.t as i32 + 1);
    if property == Property::Completeness && env.end() < first_due {
        return Verdict::NotYetDue(first_due);
    }
    let first_seen = |process: Process, node: Node| {
        let sees = |&time: &Time| execution.views.seen_by(node, time).contains(process);
        node.time.through(env.end()).find(sees)
    };
    let of =
        |process| inputs.iter().map(|it| first_seen(process, it.process.at(it.time))).collect();
    let seen: Vec<Vec<Option<Time>>> = env.everyone().iter().map(of).collect();
    let violation = env.times().find_map(|time| {
        let holder = |process: Process| {
            let core = &transcript.turn(process.at(time))?.core;
            Some(Holder { process, core, seen: &seen[process.index()] })
        };
        let holders = (env.everyone() - execution.traitors()).iter().filter_map(holder).collect();
        Instant { time, t: env.t, nonfaulty: execution.nonfaulty(), inputs, holders }
            .violation(property)
    });
    violation.into()
}

/// The cores of all processes at one time. It needs no trace, so a search can judge a global state with it.
pub struct Instant<'a> {
    pub time: Time,
    pub t: usize,
    pub nonfaulty: ProcessSet,
    pub inputs: &'a [Fact],
    /// Those that have not crashed, and are no traitors.
    pub holders: Vec<Holder<'a>>,
}

/// One process with its core.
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
