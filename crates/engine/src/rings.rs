//! How far each process's news has spread by each time.
//!
//! A table of who knows what of whom would cost n³ a round. Newer news of a process supersedes
//! older, so it is enough to keep a few nested sets per process.

use crate::{Graph, Process, ProcessSet, Run, Time};

/// The processes whose latest news of some process dates from `time` or later.
/// They are most of a trace's memory, so they are not padded.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
struct Ring {
    time: Time,
    members: ProcessSet,
}

#[derive(Debug)]
pub(crate) struct Rings {
    n: usize,
    /// For each time and process, rings of falling time and strictly growing sets.
    rings: Vec<Ring>,
    starts: Vec<u32>,
}

impl Rings {
    /// `witnesses` gives those who have first-hand news of a process at a time.
    pub(crate) fn new(
        run: &Run,
        graph: &Graph,
        witnesses: impl Fn(Process, Time) -> ProcessSet,
    ) -> Self {
        let (n, everyone) = (run.n, run.everyone());
        let nodes = n * (run.rounds() + 1);
        let mut rings: Vec<Ring> = Vec::with_capacity(5 * nodes / 2);
        let mut starts = Vec::with_capacity(nodes + 1);
        starts.push(0);
        for time in run.times() {
            for source in everyone.iter() {
                let mut reach = witnesses(source, time);
                if !reach.is_empty() {
                    rings.push(Ring { time, members: reach });
                }
                if time > Time::START {
                    let deliveries = graph.deliveries(time.round_before());
                    let earlier = (time - 1).index() * n + source.index();
                    let mut spoken = ProcessSet::EMPTY;
                    for index in starts[earlier]..starts[earlier + 1] {
                        let ring = rings[index as usize];
                        let before = reach;
                        for sender in (ring.members - spoken).iter() {
                            if reach == everyone {
                                break;
                            }
                            reach |= deliveries[sender.index()];
                        }
                        spoken = ring.members;
                        if reach != before {
                            rings.push(Ring { time: ring.time, members: reach });
                        }
                    }
                }
                starts.push(rings.len() as u32);
            }
        }
        Self { n, rings, starts }
    }

    fn at(&self, source: Process, now: Time) -> &[Ring] {
        let index = now.index() * self.n + source.index();
        &self.rings[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// The date of the latest news of `source` that anyone in `group` has at `now`, or -1.
    pub(crate) fn latest(&self, source: Process, group: ProcessSet, now: Time) -> Time {
        let ring = self.at(source, now).iter().find(|ring| ring.members.meets(group));
        ring.map_or(Time::NONE, |ring| ring.time)
    }

    /// Those who, at `now`, have news of `source` from `since` or later.
    pub(crate) fn informed(&self, source: Process, since: Time, now: Time) -> ProcessSet {
        let widest = self.at(source, now).iter().take_while(|ring| { ring.time } >= since).last();
        widest.map_or(ProcessSet::EMPTY, |ring| ring.members)
    }
}
