//! Every point of a system: each legal failure pattern, with its faulty set.

use corescope_model::{Adversary, Edge, Pattern, Process, ProcessSet, Round, Spent, Time, sorting};

/// Whoever is told of each point, as `visit` makes them one message at a time.
pub(crate) trait Visitor {
    /// Whether one point may stand for all that differ only in what the faulty miss in the last round.
    const MERGES: bool = true;

    /// The messages into this process in this round are now settled.
    fn settled(&mut self, pattern: &Pattern, round: Round, receiver: Process);

    /// A point, standing for `weight` that no witness can tell apart.
    fn point(&mut self, pattern: &Pattern, witnesses: ProcessSet, weight: u64);
}

struct Walk<'a, V> {
    adversary: Adversary,
    end: Time,
    pattern: Pattern,
    /// The sender and the receiver of each message of a round, sorted by receiver.
    channels: &'a [(Process, Process)],
    visitor: &'a mut V,
}

/// Visits the points at time `end`, always in the same order.
pub(crate) fn visit(adversary: Adversary, end: Time, visitor: &mut impl Visitor) {
    let everyone = adversary.everyone();
    let into = |to| everyone.without(to).iter().map(move |from| (from, to));
    let channels: Vec<_> = everyone.iter().flat_map(into).collect();
    for pattern in adversary.clean_patterns(end) {
        let spent = Spent { faulty: pattern.faulty(), ..Spent::default() };
        Walk { adversary, end, pattern, channels: &channels, visitor }.round(
            Round::FIRST,
            spent,
            1,
        );
    }
}

/// Every legal pattern up to time `end`, those with the fewest losses first. There have to be few.
pub fn every_pattern(adversary: Adversary, end: Time) -> Vec<Pattern> {
    struct Collector(Vec<Pattern>);
    impl Visitor for Collector {
        const MERGES: bool = false;
        fn settled(&mut self, _: &Pattern, _: Round, _: Process) {}
        fn point(&mut self, pattern: &Pattern, _: ProcessSet, _: u64) {
            self.0.push(pattern.clone());
        }
    }
    let mut all = Collector(Vec::new());
    visit(adversary, end, &mut all);
    sorting::sort_by_key(&mut all.0, |it| {
        it.losses().map(|(_, loss)| loss.to.len()).sum::<usize>()
    });
    all.0
}

impl<V: Visitor> Walk<'_, V> {
    /// Decides the messages from `round` on. `spent` is as the round before has left it.
    fn round(&mut self, round: Round, spent: Spent, weight: u64) {
        let adversary = self.adversary;
        if round.end() > self.end {
            return self.visitor.point(&self.pattern, adversary.nonfaulty(spent.faulty), weight);
        }
        let spent = if adversary.model().has_recoveries() {
            adversary.spent_on(&self.pattern, round)
        } else {
            adversary.next_round(spent)
        };
        for from in spent.crashed.iter() {
            self.pattern.set_lost(round, from, adversary.everyone());
        }
        self.edges(round, 0, spent, weight);
        for from in spent.crashed.iter() {
            self.pattern.set_lost(round, from, ProcessSet::EMPTY);
        }
    }

    /// Decides the messages of `round` from number `first` on. Only a blocked one recurses.
    fn edges(&mut self, round: Round, first: usize, spent: Spent, mut weight: u64) {
        let everyone = self.adversary.everyone();
        let per_receiver = everyone.len() - 1;
        // No witness ever learns what these receivers miss.
        let unseen = if V::MERGES && round.end() == self.end {
            everyone - self.adversary.nonfaulty(spent.faulty)
        } else {
            ProcessSet::EMPTY
        };
        for index in first..=self.channels.len() {
            if index > 0 && index % per_receiver == 0 {
                let (_, receiver) = self.channels[index - 1];
                if !unseen.contains(receiver) {
                    self.visitor.settled(&self.pattern, round, receiver);
                }
            }
            let Some(&(from, to)) = self.channels.get(index) else { break };
            let edge = Edge { round, from, to };
            let mut alike = 1;
            for way in self.adversary.ways(edge, spent) {
                if way.spent == spent && unseen.contains(to) {
                    alike += 1;
                } else {
                    self.pattern.block(edge, way.blame);
                    self.edges(round, index + 1, way.spent, weight);
                    self.pattern.free(edge);
                }
            }
            weight *= alike;
        }
        self.round(round.end().round_after(), spent, weight);
    }
}
