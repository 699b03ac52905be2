//! The first lemma of Fischer, Lynch and Paterson (section 15.2): a walk from the inputs 000 to 111,
//! one process at a time, passes a bivalent configuration. Step k of the puzzle is about link k.

mod diagram;
mod moves;
mod verdicts;
mod words;

use corescope_model::Process;

use super::candidate::Candidate;
use super::configuration::Event;
use super::valence::{Explorer, Valence};
use super::{CREDIT, Schedule};
use crate::catalogue::moves::MoveGroup;
use crate::catalogue::{Diagram, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
pub use diagram::{Comparison, NeighboursDiagram, Place};

/// The neighbours' setup is the protocol on whose initial configurations the walk is made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Neighbours(pub Candidate);

impl Neighbours {
    /// Link k changes the input of process k, and so leads from place k - 1 to place k.
    pub const LINKS: usize = 3;

    /// The process whose input `link` changes.
    fn changed_by(link: usize) -> Process {
        Process::at_index(link - 1)
    }

    /// The valence of the start at each place.
    fn valences(self, explorer: &mut Explorer) -> Vec<Valence> {
        (0..=Self::LINKS).map(|place| explorer.valence(&self.start(place).initial())).collect()
    }

    /// The start at `place`, where that many processes have the input 1.
    pub fn start(self, place: usize) -> Schedule {
        Schedule::new(self.0, [0, 1, 2].map(|index| index < place))
    }

    /// The run from `place` with `silent` taking no step, until someone decides or nothing can happen.
    pub fn without(self, place: usize, silent: Process) -> Schedule {
        let mut schedule = self.start(place);
        let (mut now, mut next) = (schedule.initial(), Some(Event::Crash(silent)));
        while let Some(event) = next
            && now.decision().is_none()
        {
            schedule.events.push(event);
            now = now.after(event);
            next = now.pending().first().copied();
        }
        schedule
    }

    /// What the others decide at both ends of `link`, if the process that it changes takes no step.
    pub fn decision(self, link: usize) -> Option<bool> {
        self.without(link, Self::changed_by(link)).history().pop()?.decision()
    }
}

impl Playable for Neighbours {
    fn credit(&self) -> &'static str {
        CREDIT
    }

    fn last_step(&self) -> usize {
        Self::LINKS
    }

    fn narration(&self, step: usize, explorer: &mut Explorer) -> Narration {
        words::narration(*self, step, explorer)
    }

    fn notes(&self, _: usize) -> Notes {
        words::notes(*self)
    }

    fn verdicts(&self, step: usize, _: &mut Explorer) -> Vec<Verdict> {
        verdicts::verdicts(*self, step)
    }

    fn buttons(&self, step: usize, _: &mut Explorer) -> Vec<MoveGroup> {
        moves::buttons(*self, step)
    }

    fn diagram(&self, step: usize, explorer: &mut Explorer) -> Diagram {
        Diagram::Neighbours(diagram::diagram(*self, step, explorer))
    }
}
