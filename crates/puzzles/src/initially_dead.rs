//! Problem 15.4, from Fischer, Lynch and Paterson: consensus among asynchronous processes, of which a
//! minority may be dead from the start, and none dies later.
//!
//! Each waits to hear from enough others to make a majority with itself. Then all pass on whom they
//! heard, until each knows its ancestors. Those that descend from nobody else form the initial clique.

use corescope_model::{Process, ProcessSet};

#[derive(Clone, Debug, PartialEq)]
pub struct InitiallyDead {
    pub ones: ProcessSet,
    pub dead: ProcessSet,
    /// By process, the others that it hears from first, in that order.
    pub heard: Vec<Vec<Process>>,
}

impl InitiallyDead {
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

    /// Those whom `process` heard, those whom they heard, and so on.
    pub fn ancestors(&self, process: Process) -> ProcessSet {
        let parents = |of: ProcessSet| {
            of.iter().flat_map(|it| self.heard[it.index()].iter().copied()).collect()
        };
        self.heard.iter().fold(ProcessSet::EMPTY, |found, _| parents(found.with(process)))
    }

    /// As `process` works it out: its ancestors that are ancestors of all their own.
    pub fn clique(&self, process: Process) -> ProcessSet {
        let is_first = |&it: &Process| {
            self.ancestors(it).iter().all(|above| self.ancestors(above).contains(it))
        };
        self.ancestors(process).iter().filter(is_first).collect()
    }

    /// The majority of the clique's inputs, with 0 on a tie. None for the dead, and for those who wait for ever.
    pub fn decision(&self, process: Process) -> Option<bool> {
        let clique = self.clique(process);
        let decides = self.has_majority() && self.alive().contains(process);
        decides.then(|| 2 * (clique & self.ones).len() > clique.len())
    }
}
