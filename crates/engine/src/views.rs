//! V(S, k): how far the news of each process has spread by each time.
//!
//! A table of all views would cost n³ a round. The processes that have seen a node also saw
//! every earlier node of that process, so it is enough to keep a few nested sets per process.

use crate::{Cut, Graph, Node, Process, ProcessSet, Run, Time};

/// The processes that have seen a process's node at `time`, and so all its earlier ones.
#[derive(Clone, Copy, Debug)]
struct Ring {
    time: Time,
    seen_by: ProcessSet,
}

#[derive(Debug)]
pub(crate) struct Views {
    n: usize,
    /// For each time and process, rings of falling time and strictly growing sets.
    rings: Vec<Ring>,
    starts: Vec<u32>,
}

impl Views {
    pub(crate) fn new(run: &Run, graph: &Graph) -> Self {
        let (n, everyone) = (run.n, run.everyone());
        let nodes = n * (run.rounds() + 1);
        let mut rings: Vec<Ring> = Vec::with_capacity(2 * nodes);
        let mut starts = Vec::with_capacity(nodes + 1);
        starts.push(0);
        for time in run.times() {
            for source in everyone.iter() {
                let mut reach = ProcessSet::only(source);
                rings.push(Ring { time, seen_by: reach });
                if time > Time::START {
                    let deliveries = graph.deliveries(time.round_before());
                    let earlier = (time - 1).index() * n + source.index();
                    let mut spoken = ProcessSet::EMPTY;
                    for index in starts[earlier]..starts[earlier + 1] {
                        let ring = rings[index as usize];
                        let before = reach;
                        for sender in (ring.seen_by - spoken).iter() {
                            if reach == everyone {
                                break;
                            }
                            reach |= deliveries[sender.index()];
                        }
                        spoken = ring.seen_by;
                        if reach != before {
                            rings.push(Ring { time: ring.time, seen_by: reach });
                        }
                    }
                }
                starts.push(rings.len() as u32);
            }
        }
        Self { n, rings, starts }
    }

    fn rings(&self, source: Process, time: Time) -> &[Ring] {
        let index = time.index() * self.n + source.index();
        &self.rings[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// V(S, k): the joint view of `group` at `time`, empty before time 0.
    pub(crate) fn joint(&self, group: ProcessSet, time: Time) -> Cut {
        if time < Time::START {
            return Cut::empty(self.n);
        }
        Cut::from_fn(self.n, |source| {
            let ring = self.rings(source, time).iter().find(|ring| ring.seen_by.meets(group));
            ring.map_or(Time::NONE, |ring| ring.time)
        })
    }

    pub(crate) fn of(&self, node: Node) -> Cut {
        self.joint(ProcessSet::only(node.process), node.time)
    }

    /// The processes whose view at `time` holds `node`.
    pub(crate) fn seen_by(&self, node: Node, time: Time) -> ProcessSet {
        let rings = self.rings(node.process, time).iter();
        let widest = rings.take_while(|ring| ring.time >= node.time).last();
        widest.map_or(ProcessSet::EMPTY, |ring| ring.seen_by)
    }
}
