//! The adversary: the one owner of what may fail.
//!
//! Whoever needs to know whether a failure is allowed asks an [`Adversary`]: the validation of a run,
//! the random adversary, the similarity graph and the searches. All but the random one carry a [`Spent`]
//! from one failure to the next, and leave its meaning to this module. So a further limit on failures is a
//! field of the first, a counter in the second, and a test in [`Adversary::ways`].
//!
//! A theorem, a formula or an argument from symmetry holds only for the adversaries that it was
//! proved for. Code that relies on one has to get a [`Standard`] first.

mod moves;
mod pattern;
mod standard;

use crate::failures::{Aftermath, Model};
use crate::ids::{Round, Time};
use crate::set::ProcessSet;
use crate::sorting;
pub use moves::{Move, Way};
pub use pattern::{Blame, Pattern};
pub use standard::Standard;

/// The limits within which the failures of a run are chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adversary {
    pub(crate) model: Model,
    /// The number of processes.
    pub(crate) n: usize,
    pub(crate) most_faulty: usize,
    /// Where processes recover, the number of rounds for which a failure counts.
    pub(crate) window: Option<usize>,
}

/// What an adversary has used up at some moment of a run. It decides what may still fail.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spent {
    /// The processes that count against the bound on the faulty.
    pub faulty: ProcessSet,
    /// Those of them that crashed in an earlier round, and so send nothing in this one.
    pub crashed: ProcessSet,
}

impl Adversary {
    pub fn model(self) -> Model {
        self.model
    }

    pub fn everyone(self) -> ProcessSet {
        ProcessSet::first(self.n)
    }

    /// The same adversary, but with at most `most_faulty` faulty processes.
    pub fn limited_to(self, most_faulty: usize) -> Self {
        Self { most_faulty: most_faulty.min(self.most_faulty), ..self }
    }

    /// Whether all of these processes may be faulty together.
    pub fn allows(self, faulty: ProcessSet) -> bool {
        faulty.len() <= self.most_faulty
    }

    /// The crash rule. Of the processes that `failed` in earlier rounds, these send nothing any more.
    pub fn crashed(self, failed: ProcessSet) -> ProcessSet {
        match self.model.definition().aftermath {
            Aftermath::FallsSilent => failed,
            Aftermath::StaysFaulty | Aftermath::Recovers => ProcessSet::EMPTY,
        }
    }

    /// The processes that the properties speak of, and whose views tie a point to its neighbours.
    /// Where processes recover, that is everyone.
    pub fn nonfaulty(self, faulty: ProcessSet) -> ProcessSet {
        if self.model.has_recoveries() { self.everyone() } else { self.everyone() - faulty }
    }

    /// The processes that may send anything in the place of their messages.
    pub fn traitors(self, faulty: ProcessSet) -> ProcessSet {
        if self.model.has_traitors() { faulty } else { ProcessSet::EMPTY }
    }

    /// What may be spent before the first round. Where blocked edges do not show who is faulty, the
    /// adversary picks the faulty then, and smaller sets come first. Otherwise nothing is spent.
    pub fn starts(self) -> impl Iterator<Item = Spent> {
        let most = if self.model.is_ambiguous() { self.most_faulty } else { 0 };
        let sets = self.everyone().subsets_up_to(most).filter(move |&set| self.allows(set));
        sets.map(|faulty| Spent { faulty, ..Spent::default() })
    }

    /// The faulty set that a run has to name, if its blocked edges do not show it.
    pub fn declared(self, spent: Spent) -> Option<ProcessSet> {
        self.model.is_ambiguous().then_some(spent.faulty)
    }

    /// What is spent as a round begins, if `spent` was at the end of the round before. A `Spent`
    /// does not say when each failure was, so where processes recover, use [`Self::spent_on`].
    pub fn next_round(self, spent: Spent) -> Spent {
        Spent { crashed: self.crashed(spent.faulty), ..spent }
    }

    /// What `pattern` has spent by the end of `round`.
    pub fn spent_on(self, pattern: &Pattern, round: Round) -> Spent {
        let since = self.window.map_or(Time::START, |m| round.end() - m as i32);
        Spent {
            faulty: pattern.declared.unwrap_or_else(|| pattern.blamed(since, round.end())),
            crashed: self.crashed(pattern.blamed(since, round.start())),
        }
    }

    /// The patterns up to time `end` in which nothing is lost: one for each of [`Self::starts`].
    pub fn clean_patterns(self, end: Time) -> Vec<Pattern> {
        let mut starts: Vec<Spent> = self.starts().collect();
        sorting::sort_by_key(&mut starts, |start| (start.faulty.len(), start.faulty));
        starts.into_iter().map(|start| Pattern::clean(self.n, end, self.declared(start))).collect()
    }

    /// This adversary as one of the papers', if it has no limit but its model and its bound on the faulty.
    pub fn standard(self) -> Option<Standard> {
        // Naming every field makes the compiler stop here when a limit is added.
        let Self { model, n, most_faulty, window } = self;
        Some(Standard { model, n, t: most_faulty, window })
    }
}
