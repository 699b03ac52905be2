//! Problem 15.1: six processes send their bits to all, wait for five, and decide the majority.
//! At step k, the first k processes have decided.

mod diagram;
mod moves;
mod verdicts;
mod words;

use corescope_model::{Process, ProcessSet};

use super::{Diagram, Explorer, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;

/// The setup of "first five" is the six inputs, and the message that each process does not wait for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FirstFive {
    /// The processes whose input is 1.
    pub ones: ProcessSet,
    /// For each process, the sender whose message comes last. It may be its own.
    pub late: [Process; Self::N],
}

impl FirstFive {
    /// The number of processes.
    pub const N: usize = 6;

    fn has_decided(process: Process, step: usize) -> bool {
        process.number() <= step
    }

    /// The five senders that `process` waits for.
    fn heard(self, process: Process) -> ProcessSet {
        ProcessSet::first(Self::N).without(self.late[process.index()])
    }

    /// How many of the five bits that `process` waits for are 1.
    fn votes(self, process: Process) -> usize {
        (self.heard(process) & self.ones).len()
    }

    pub fn decision(self, process: Process) -> bool {
        self.votes(process) >= 3
    }

    /// The first process that decides otherwise than process 1.
    fn dissenter(self) -> Option<Process> {
        ProcessSet::first(Self::N)
            .iter()
            .find(|&it| self.decision(it) != self.decision(Process::at_index(0)))
    }
}

impl Playable for FirstFive {
    fn credit(&self) -> &'static str {
        words::CREDIT
    }

    fn last_step(&self) -> usize {
        Self::N
    }

    fn opening_step(&self) -> usize {
        Self::N
    }

    fn narration(&self, step: usize, _: &mut Explorer) -> Narration {
        words::narration(*self, step)
    }

    fn notes(&self, _: usize) -> Notes {
        words::notes()
    }

    fn verdicts(&self, step: usize, _: &mut Explorer) -> Vec<Verdict> {
        verdicts::verdicts(*self, step)
    }

    fn diagram(&self, step: usize, _: &mut Explorer) -> Diagram {
        Diagram::FirstFive(diagram::diagram(*self, step))
    }
}
