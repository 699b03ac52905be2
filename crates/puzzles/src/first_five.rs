//! Problem 15.1: six processes send their bits to all, wait for five, and decide the majority.

use corescope_model::{Process, ProcessSet};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FirstFive {
    /// Those whose input is 1.
    pub ones: ProcessSet,
    /// By process, the sender whose message comes last. It may be its own.
    pub late: [Process; Self::N],
}

impl FirstFive {
    pub const N: usize = 6;

    pub fn heard(self, process: Process) -> ProcessSet {
        ProcessSet::first(Self::N).without(self.late[process.index()])
    }

    /// How many of the five bits that `process` waits for are 1.
    pub fn votes(self, process: Process) -> usize {
        (self.heard(process) & self.ones).len()
    }

    pub fn decision(self, process: Process) -> bool {
        self.votes(process) >= 3
    }

    /// The first process that decides otherwise than process 1.
    pub fn dissenter(self) -> Option<Process> {
        ProcessSet::first(Self::N)
            .iter()
            .find(|&it| self.decision(it) != self.decision(Process::at_index(0)))
    }
}
