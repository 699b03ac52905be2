//! The first lemma of Fischer, Lynch and Paterson (section 15.2): a walk from the inputs 000 to 111,
//! one process at a time, passes a bivalent configuration.

use corescope_model::Process;

use crate::flp::{Candidate, Event, Schedule};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbours(pub Candidate);

impl Neighbours {
    /// Link k changes the input of process k, and so leads from place k - 1 to place k.
    pub const LINKS: usize = 3;

    /// The start at `place`, where that many processes have the input 1.
    pub fn start(self, place: usize) -> Schedule {
        Schedule::new(self.0, [0, 1, 2].map(|index| index < place))
    }

    /// From `place`, with `silent` taking no step, until someone decides or nothing can happen.
    pub fn without(self, place: usize, silent: Process) -> Schedule {
        let mut schedule = self.start(place);
        let (mut now, mut next) = (schedule.initial(), Some(Event::Crash(silent)));
        while let Some(event) = next.filter(|_| now.decision().is_none()) {
            schedule.events.push(event);
            now = now.after(event);
            next = now.pending().first().copied();
        }
        schedule
    }

    /// What the others decide at both ends of `link`, if the process that it changes takes no step.
    pub fn decision(self, link: usize) -> Option<bool> {
        self.without(link, Process::at_index(link - 1)).history().pop()?.decision()
    }
}
