//! V(S, k): the nodes that a set of processes has heard of.

use crate::rings::Rings;
use crate::{Cut, Graph, Node, Process, ProcessSet, Run, Time};

#[derive(Debug)]
pub(crate) struct Views {
    n: usize,
    rings: Rings,
}

impl Views {
    pub(crate) fn new(run: &Run, graph: &Graph) -> Self {
        Self { n: run.n, rings: Rings::new(run, graph, |process, _| ProcessSet::only(process)) }
    }

    /// V(S, k): the joint view of `group` at `time`, empty before time 0.
    pub(crate) fn joint(&self, group: ProcessSet, time: Time) -> Cut {
        if time < Time::START {
            return Cut::empty(self.n);
        }
        Cut::from_fn(self.n, |source| self.rings.latest(source, group, time))
    }

    pub(crate) fn of(&self, node: Node) -> Cut {
        self.joint(ProcessSet::only(node.process), node.time)
    }

    /// The latest time of `source` in the view at `node`.
    pub(crate) fn latest(&self, source: Process, node: Node) -> Time {
        self.rings.latest(source, ProcessSet::only(node.process), node.time)
    }

    /// The processes whose view at `time` holds `node`.
    pub(crate) fn seen_by(&self, node: Node, time: Time) -> ProcessSet {
        self.rings.informed(node.process, node.time, time)
    }
}
