//! V(S, k): the nodes that a set of processes has heard of.

use super::graph::Graph;
use super::news::LatestNews;
use crate::cut::Cut;
use crate::environment::Environment;
use crate::ids::{Node, Process, Time};
use crate::set::ProcessSet;

/// A table of who has seen which nodes, from which the view of any group follows.
#[derive(Debug)]
pub struct Views {
    n: usize,
    news: LatestNews,
}

impl Views {
    pub(super) fn new(env: &Environment, graph: &Graph) -> Self {
        Self { n: env.n, news: LatestNews::new(env, graph, |process, _| ProcessSet::only(process)) }
    }

    /// V(S, k): the joint view of `group` at `time`, empty before time 0.
    pub fn joint(&self, group: ProcessSet, time: Time) -> Cut {
        if time < Time::START {
            return Cut::empty(self.n);
        }
        Cut::from_fn(self.n, |source| self.news.latest(source, group, time))
    }

    pub fn of(&self, node: Node) -> Cut {
        self.joint(ProcessSet::only(node.process), node.time)
    }

    /// The latest time of `source` in the view at `node`.
    pub fn latest(&self, source: Process, node: Node) -> Time {
        self.news.latest(source, ProcessSet::only(node.process), node.time)
    }

    /// The processes whose view at `time` holds `node`.
    pub fn seen_by(&self, node: Node, time: Time) -> ProcessSet {
        self.news.informed(node.process, node.time, time)
    }
}
