//! The conflict graph: an edge says that one of its ends is faulty, so the faulty cover the edges.

use crate::ids::Process;
use crate::set::ProcessSet;
use crate::sorting;

/// By process, those it is in conflict with.
#[derive(Clone, Debug, PartialEq)]
pub struct Conflicts(Vec<ProcessSet>);

impl Conflicts {
    pub fn none(n: usize) -> Self {
        Self(vec![ProcessSet::EMPTY; n])
    }

    pub fn add(&mut self, a: Process, others: ProcessSet) {
        for b in (others - self.of(a)).iter() {
            self.0[a.index()] |= ProcessSet::only(b);
            self.0[b.index()] |= ProcessSet::only(a);
        }
    }

    pub fn of(&self, process: Process) -> ProcessSet {
        self.0[process.index()]
    }

    pub fn everyone(&self) -> ProcessSet {
        ProcessSet::first(self.0.len())
    }

    pub fn edges(&self) -> impl Iterator<Item = (Process, Process)> {
        self.everyone()
            .iter()
            .flat_map(|a| self.of(a).iter().filter(move |&b| a < b).map(move |b| (a, b)))
    }

    /// Covers of at most `limit` processes that hold `given`. Every such cover holds one of them.
    pub fn covers(&self, given: ProcessSet, limit: usize) -> Vec<ProcessSet> {
        if given.len() > limit {
            return Vec::new();
        }
        let open = |process: &Process| (self.of(*process) - given).len();
        match (self.everyone() - given).iter().max_by_key(open).filter(|busiest| open(busiest) > 0)
        {
            None => vec![given],
            // Either it is in the cover, or all its neighbours are.
            Some(busiest) => [
                self.covers(given.with(busiest), limit),
                self.covers(given | self.of(busiest), limit),
            ]
            .concat(),
        }
    }

    /// The smallest covers that hold `given`, in lexicographic order.
    pub fn minimum_covers(&self, given: ProcessSet) -> Vec<ProcessSet> {
        let mut by_limit = (given.len()..).map(|limit| self.covers(given, limit));
        let mut covers = by_limit.find(|covers| !covers.is_empty()).unwrap_or_default();
        // Of two sets of one size, the first is the one that has the least process they differ on.
        sorting::sort_by_key(&mut covers, |cover| !cover.bits().reverse_bits());
        covers.dedup();
        covers
    }

    /// Those in every cover of at most `t` processes, who must therefore be faulty.
    pub fn certain(&self, t: usize) -> ProcessSet {
        self.covers(ProcessSet::EMPTY, t).into_iter().reduce(|a, b| a & b).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn covers_match_brute_force_on_every_graph_of_five() {
        let everyone = ProcessSet::first(5);
        let subset = |bits: usize| -> ProcessSet {
            everyone.iter().filter(|p| bits >> p.index() & 1 == 1).collect()
        };
        let pairs: Vec<_> = everyone
            .iter()
            .flat_map(|a| everyone.iter().filter(move |&b| a < b).map(move |b| (a, b)))
            .collect();
        for bits in 0..1 << pairs.len() {
            let mut graph = Conflicts::none(5);
            for (_, &(a, b)) in pairs.iter().enumerate().filter(|(index, _)| bits >> index & 1 == 1)
            {
                graph.add(a, ProcessSet::only(b));
            }
            let is_cover =
                |set: &ProcessSet| graph.edges().all(|(a, b)| set.contains(a) || set.contains(b));
            let mut all: Vec<ProcessSet> = (0..32).map(subset).filter(is_cover).collect();
            let certain = all.iter().copied().filter(|set| set.len() <= 3).reduce(|a, b| a & b);
            assert_eq!(graph.certain(3), certain.unwrap_or_default());
            let least = all.iter().map(|set| set.len()).min().unwrap();
            all.retain(|set| set.len() == least);
            all.sort_by_key(|set| set.iter().collect::<Vec<_>>());
            assert_eq!(graph.minimum_covers(ProcessSet::EMPTY), all);
        }
    }
}
