//! A cut: for each process, the latest time included. Every view and every core is one.

use serde::{Deserialize, Serialize};

use crate::ids::{Node, Process, Time};

/// A set of nodes that has, for each process, all its nodes up to some time.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cut(Box<[i16]>);

impl Cut {
    pub fn empty(n: usize) -> Self {
        Self::from_fn(n, |_| Time::NONE)
    }

    pub fn from_fn(n: usize, mut latest: impl FnMut(Process) -> Time) -> Self {
        Self((0..n).map(|index| latest(Process::at_index(index)).0 as i16).collect())
    }

    pub fn latest(&self, process: Process) -> Time {
        Time(self.0[process.index()].into())
    }

    pub fn contains(&self, node: Node) -> bool {
        node.time <= self.latest(node.process)
    }

    /// The last node of each process, at time -1 where the cut has none.
    pub fn frontier(&self) -> impl Iterator<Item = Node> + Clone {
        (0..self.0.len()).map(Process::at_index).map(|process| process.at(self.latest(process)))
    }

    /// The latest time of any node in the cut.
    pub fn reach(&self) -> Time {
        self.frontier().map(|node| node.time).max().unwrap_or(Time::NONE)
    }

    pub fn is_empty(&self) -> bool {
        self.reach() < Time::START
    }

    pub fn include(&mut self, node: Node) {
        let latest = &mut self.0[node.process.index()];
        *latest = (*latest).max(node.time.0 as i16);
    }

    pub fn join(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| *a.max(b)).collect())
    }

    /// How many nodes of this cut `other` lacks.
    pub fn excess(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).map(|(a, b)| (a - b).max(0) as usize).sum()
    }

    /// A node of this cut that `other` lacks.
    pub fn beyond(&self, other: &Self) -> Option<Node> {
        self.frontier().find(|&node| !other.contains(node))
    }
}
