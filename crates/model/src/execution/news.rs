//! How far each process's news has spread by each time.
//!
//! A table of who knows what of whom would cost n³ a round. Newer news of a process supersedes
//! older, so it is enough to keep a few nested sets per process.

use super::graph::Graph;
use crate::environment::Environment;
use crate::ids::{Process, Time};
use crate::set::ProcessSet;

/// The processes whose latest news of some process dates from `time` or later.
/// They are most of a trace's memory, so they are not padded.
#[derive(Clone, Copy, Debug)]
#[repr(Rust, packed(4))]
struct Audience {
    time: Time,
    members: ProcessSet,
}

#[derive(Debug)]
pub(super) struct LatestNews {
    n: usize,
    /// For each time and process, audiences of falling time and strictly growing sets.
    audiences: Vec<Audience>,
    starts: Vec<u32>,
}

impl LatestNews {
    /// `witnesses` gives those who have first-hand news of a process at a time.
    pub(super) fn new(
        env: &Environment,
        graph: &Graph,
        witnesses: impl Fn(Process, Time) -> ProcessSet,
    ) -> Self {
        let (n, everyone) = (env.n, env.everyone());
        let nodes = n * (env.rounds() + 1);
        let mut audiences: Vec<Audience> = Vec::with_capacity(5 * nodes / 2);
        let mut starts = Vec::with_capacity(nodes + 1);
        starts.push(0);
        for time in env.times() {
            for source in everyone.iter() {
                let mut reach = witnesses(source, time);
                if !reach.is_empty() {
                    audiences.push(Audience { time, members: reach });
                }
                if time > Time::START {
                    let deliveries = graph.deliveries(time.round_before());
                    let earlier = (time - 1).index() * n + source.index();
                    let mut spoken = ProcessSet::EMPTY;
                    for index in starts[earlier]..starts[earlier + 1] {
                        let audience = audiences[index as usize];
                        let before = reach;
                        for sender in (audience.members - spoken).iter() {
                            if reach == everyone {
                                break;
                            }
                            reach |= deliveries[sender.index()];
                        }
                        spoken = audience.members;
                        if reach != before {
                            audiences.push(Audience { time: audience.time, members: reach });
                        }
                    }
                }
                starts.push(audiences.len() as u32);
            }
        }
        Self { n, audiences, starts }
    }

    fn at(&self, source: Process, now: Time) -> &[Audience] {
        let index = now.index() * self.n + source.index();
        &self.audiences[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// The date of the latest news of `source` that anyone in `group` has at `now`, or -1.
    pub(super) fn latest(&self, source: Process, group: ProcessSet, now: Time) -> Time {
        let audience = self.at(source, now).iter().find(|audience| audience.members.meets(group));
        audience.map_or(Time::NONE, |audience| audience.time)
    }

    /// Those who, at `now`, have news of `source` from `since` or later.
    pub(super) fn informed(&self, source: Process, since: Time, now: Time) -> ProcessSet {
        let widest =
            self.at(source, now).iter().take_while(|audience| { audience.time } >= since).last();
        widest.map_or(ProcessSet::EMPTY, |audience| audience.members)
    }
}
