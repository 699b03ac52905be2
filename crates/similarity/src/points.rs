//! Every point of a system: each legal failure pattern, with its faulty set.

use corescope_model::{Edge, Model, Process, ProcessSet, Round, Time};

use crate::pattern::{Pattern, Rules};

pub(crate) trait Visitor {
    /// Whether one point may stand for all that differ only in what the faulty miss in the last round.
    const MERGES: bool = true;

    /// The messages into this process in this round are now settled.
    fn settled(&mut self, pattern: &Pattern, round: Round, receiver: Process);

    /// A point, standing for `weight` that no witness can tell apart.
    fn point(&mut self, pattern: &Pattern, witnesses: ProcessSet, weight: u64);
}

struct Walk<'a, V> {
    rules: Rules,
    end: Time,
    pattern: Pattern,
    /// The messages of a round, by receiver.
    channels: Vec<(Process, Process)>,
    visitor: &'a mut V,
}

/// Visits the points at time `end`, always in the same order.
pub(crate) fn visit(rules: Rules, end: Time, visitor: &mut impl Visitor) {
    let everyone = ProcessSet::first(rules.n);
    let channels = everyone
        .iter()
        .flat_map(|to| everyone.without(to).iter().map(move |from| (from, to)))
        .collect();
    let mut walk = Walk { rules, end, pattern: Pattern::clean(rules.n, end), channels, visitor };
    for declared in rules.declarations() {
        walk.pattern.declared = declared;
        walk.round(Round::FIRST, declared.unwrap_or_default(), 1);
    }
}

impl Rules {
    /// Every point at time `end`, those with the fewest losses first. There have to be few.
    pub fn patterns(self, end: Time) -> Vec<Pattern> {
        struct Collector(Vec<Pattern>);
        impl Visitor for Collector {
            const MERGES: bool = false;
            fn settled(&mut self, _: &Pattern, _: Round, _: Process) {}
            fn point(&mut self, pattern: &Pattern, _: ProcessSet, _: u64) {
                self.0.push(pattern.clone());
            }
        }
        let mut all = Collector(Vec::new());
        visit(self, end, &mut all);
        all.0.sort_by_cached_key(|pattern| pattern.rows().map(|row| row.2.len()).sum::<usize>());
        all.0
    }
}

impl<V: Visitor> Walk<'_, V> {
    fn round(&mut self, round: Round, charged: ProcessSet, weight: u64) {
        if round.end() > self.end {
            return self.visitor.point(&self.pattern, self.rules.witnesses(charged), weight);
        }
        let charged = if self.rules.window.is_some() {
            self.rules.charged(&self.pattern, round, round.start())
        } else {
            charged
        };
        let crashed = if self.rules.model == Model::Crash { charged } else { ProcessSet::EMPTY };
        crashed
            .iter()
            .for_each(|from| self.pattern.set_lost(round, from, ProcessSet::first(self.rules.n)));
        self.edges(round, 0, crashed, charged, weight);
        crashed.iter().for_each(|from| self.pattern.set_lost(round, from, ProcessSet::EMPTY));
    }

    /// Decides the messages of `round` from number `first` on. Only a blocked one recurses.
    fn edges(
        &mut self,
        round: Round,
        first: usize,
        crashed: ProcessSet,
        charged: ProcessSet,
        mut weight: u64,
    ) {
        let per_receiver = self.rules.n - 1;
        let unseen = if V::MERGES && round.end() == self.end {
            self.pattern.everyone() - self.rules.witnesses(charged)
        } else {
            ProcessSet::EMPTY
        };
        for index in first..=self.channels.len() {
            if index > 0
                && index % per_receiver == 0
                && !unseen.contains(self.channels[index - 1].1)
            {
                self.visitor.settled(&self.pattern, round, self.channels[index - 1].1);
            }
            let Some(&(from, to)) =
                self.channels.get(index).filter(|channel| !crashed.contains(channel.0))
            else {
                continue;
            };
            let edge = Edge { round, from, to };
            let mut alike = 1;
            for (blame, next) in self.rules.ways(edge, charged) {
                if next == charged && unseen.contains(to) {
                    alike += 1;
                } else {
                    self.pattern.block(edge, blame);
                    self.edges(round, index + 1, crashed, next, weight);
                    self.pattern.free(edge);
                }
            }
            weight *= alike;
        }
        self.round(round.end().round_after(), charged, weight);
    }
}
