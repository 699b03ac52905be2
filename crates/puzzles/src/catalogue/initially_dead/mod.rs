//! Problem 15.4, from Fischer, Lynch and Paterson: consensus among asynchronous processes, of which a
//! minority may be dead from the start, and none dies later.
//!
//! Each waits to hear from enough others to make a majority with itself. Then all pass on whom they
//! heard, until each knows its ancestors. Those that descend from nobody else form the initial clique.

mod diagram;
mod moves;
mod verdicts;
mod words;

use corescope_model::{Process, ProcessSet};

use super::moves::MoveGroup;
use super::{Diagram, Explorer, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
pub use diagram::InitiallyDeadDiagram;

/// The step at which each process hears from a majority.
const HEARING: usize = 0;
/// The step at which each process learns its ancestors.
const LEARNING: usize = 1;
/// The step at which the living decide.
const DECIDING: usize = 2;

/// The setup of "initially dead" is the inputs, the dead processes, and who hears whom first.
#[derive(Clone, Debug, PartialEq)]
pub struct InitiallyDead {
    /// The processes whose input is 1.
    pub ones: ProcessSet,
    pub dead: ProcessSet,
    /// For each process, the others that it hears from first, in that order.
    pub heard: Vec<Vec<Process>>,
}

impl InitiallyDead {
    /// The numbers of processes that there may be.
    pub const SIZES: std::ops::RangeInclusive<usize> = 3..=7;

    pub fn everyone(&self) -> ProcessSet {
        ProcessSet::first(self.heard.len())
    }

    pub fn alive(&self) -> ProcessSet {
        self.everyone() - self.dead
    }

    /// How many others a process waits for.
    pub fn quorum(&self) -> usize {
        self.heard.len() / 2
    }

    pub fn has_majority(&self) -> bool {
        self.alive().len() > self.quorum()
    }

    /// Drops from `heard` what cannot be, and fills it up with those next in turn.
    pub fn mended(self) -> Self {
        let (n, alive) = (self.heard.len(), self.alive());
        let mend = |me: Process| {
            let in_turn = (1..n).map(|step| Process::at_index((me.index() + step) % n));
            let mut heard: Vec<Process> = Vec::new();
            for other in self.heard[me.index()].iter().copied().chain(in_turn) {
                if alive.contains(me)
                    && alive.without(me).contains(other)
                    && !heard.contains(&other)
                {
                    heard.push(other);
                }
            }
            heard.truncate(self.quorum());
            heard
        };
        let everyone = self.everyone();
        Self {
            heard: everyone.iter().map(mend).collect(),
            ones: self.ones & everyone,
            dead: self.dead & everyone,
        }
    }

    /// The ancestors of `process`: those whom it heard, those whom they heard, and so on.
    pub fn ancestors(&self, process: Process) -> ProcessSet {
        let parents = |of: ProcessSet| {
            of.iter().flat_map(|it| self.heard[it.index()].iter().copied()).collect()
        };
        self.heard.iter().fold(ProcessSet::EMPTY, |found, _| parents(found.with(process)))
    }

    /// The initial clique as `process` works it out: its ancestors that are ancestors of all their own.
    pub fn clique(&self, process: Process) -> ProcessSet {
        let is_first = |&it: &Process| {
            self.ancestors(it).iter().all(|above| self.ancestors(above).contains(it))
        };
        self.ancestors(process).iter().filter(is_first).collect()
    }

    /// The initial clique as the first living process works it out. All the living find the same.
    fn initial_clique(&self) -> ProcessSet {
        self.alive().least().map_or(ProcessSet::EMPTY, |it| self.clique(it))
    }

    /// The majority of the clique's inputs, with 0 on a tie. None for the dead, and for those who wait for ever.
    pub fn decision(&self, process: Process) -> Option<bool> {
        let clique = self.clique(process);
        let decides = self.has_majority() && self.alive().contains(process);
        decides.then(|| 2 * (clique & self.ones).len() > clique.len())
    }
}

impl Playable for InitiallyDead {
    fn credit(&self) -> &'static str {
        words::CREDIT
    }

    fn last_step(&self) -> usize {
        if self.has_majority() { DECIDING } else { HEARING }
    }

    fn narration(&self, step: usize, _: &mut Explorer) -> Narration {
        words::narration(self, step)
    }

    fn notes(&self, _: usize) -> Notes {
        words::notes(self)
    }

    fn verdicts(&self, step: usize, _: &mut Explorer) -> Vec<Verdict> {
        verdicts::verdicts(self, step)
    }

    fn buttons(&self, step: usize, _: &mut Explorer) -> Vec<MoveGroup> {
        moves::buttons(self, step)
    }

    fn diagram(&self, step: usize, _: &mut Explorer) -> Diagram {
        Diagram::InitiallyDead(diagram::diagram(self, step))
    }
}
