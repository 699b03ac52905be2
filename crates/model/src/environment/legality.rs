//! Holds the failures of a run to what its adversary allows.

use super::Environment;
use crate::adversary::{Blame, Spent};
use crate::conflicts::Conflicts;
use crate::failures::Loss;
use crate::ids::{Edge, Process, Round};
use crate::set::ProcessSet;

/// The reason why the failures of a run are not allowed.
#[derive(Clone, Copy, Debug)]
pub enum Illegal {
    /// t, or the budget, is not below n.
    NobodyNonfaulty,
    /// Neither end of this blocked edge is declared faulty.
    Uncovered(Edge),
    HonestLiar(Process),
    /// This edge has two lies, or a lie though it is blocked.
    DoubleTalk(Edge),
    TooManyFaulty(TooManyFaulty),
    /// The adversary has no way to block this edge, for some other reason than those above.
    Forbidden(Edge),
}

/// A set of faulty processes that the adversary does not allow.
#[derive(Clone, Copy, Debug)]
pub struct TooManyFaulty {
    pub faulty: ProcessSet,
    /// The first and last round, where the bound is on a window.
    pub window: Option<(Round, Round)>,
}

impl Environment {
    /// The processes blamed for a lost message in rounds `first` to `last`.
    pub fn blamed_in(&self, first: Round, last: Round) -> ProcessSet {
        let losses =
            first.max(Round::FIRST).through(last).flat_map(|round| self.losses.in_round(round));
        losses.fold(ProcessSet::EMPTY, |blamed, loss| blamed | loss.blamed())
    }

    /// The processes blamed for a lost message at any time in the run.
    pub fn faulty(&self) -> ProcessSet {
        if self.model.is_ambiguous() {
            return self.declared.unwrap_or_else(|| self.cover(ProcessSet::EMPTY));
        }
        self.blamed_in(Round::FIRST, self.end().round_before())
    }

    /// The conflicts of all blocked edges.
    pub fn conflicts(&self) -> Conflicts {
        let mut conflicts = Conflicts::none(self.n);
        self.losses.iter().for_each(|(_, loss)| conflicts.add(loss.from, loss.to));
        conflicts
    }

    pub fn liars(&self) -> ProcessSet {
        self.lies.iter().map(|lie| lie.from).collect()
    }

    /// The first of the smallest sets that hold `given` and explain every loss and lie.
    pub(super) fn cover(&self, given: ProcessSet) -> ProcessSet {
        let given = given | self.liars();
        if self.model.has_traitors() {
            // Among 64 processes a minimum is out of reach, and a silent sender is the likely traitor.
            let unexplained = self.losses.iter().filter(|(_, loss)| !(loss.to - given).is_empty());
            return given | unexplained.map(|(_, loss)| loss.from).collect();
        }
        self.conflicts().minimum_covers(given)[0]
    }

    /// The number of rounds over which failures add up.
    fn span(&self) -> i32 {
        self.window.unwrap_or(self.rounds()) as i32
    }

    /// Checks an environment that has been normalised.
    pub fn validate(&self) -> Result<(), Illegal> {
        if self.t.max(self.budget()) >= self.n {
            return Err(Illegal::NobodyNonfaulty);
        }
        let worst = self.worst_window();
        let forbidden = self.first_forbidden(worst.faulty);
        if let Some(faulty) = self.declared {
            if let Some(edge) =
                forbidden.filter(|it| !faulty.contains(it.from) && !faulty.contains(it.to))
            {
                return Err(Illegal::Uncovered(edge));
            }
            if let Some(liar) = (self.liars() - faulty).least() {
                return Err(Illegal::HonestLiar(liar));
            }
        }
        if self.model.has_traitors()
            && let Some(edge) = self.double_talk()
        {
            return Err(Illegal::DoubleTalk(edge));
        }
        if !self.adversary().allows(worst.faulty) {
            return Err(Illegal::TooManyFaulty(worst));
        }
        forbidden.map_or(Ok(()), |edge| Err(Illegal::Forbidden(edge)))
    }

    /// Plays the blocked edges to the adversary in order, and gives the first that it has no way to
    /// block. `faulty` is its pick at the start, under a model in which it has to pick.
    fn first_forbidden(&self, faulty: ProcessSet) -> Option<Edge> {
        let (adversary, mut recent) = (self.adversary(), RecentFailures::new(self));
        let mut spent = Spent::default();
        if self.model.is_ambiguous() {
            spent.faulty = faulty;
        }
        for round in self.each_round() {
            spent = adversary.next_round(spent);
            if self.model.has_recoveries() {
                spent.faulty = recent.counted_in(round);
                recent.add(self.blamed_in(round, round), round);
            }
            for &Loss { from, to, deaf } in self.losses.in_round(round) {
                for to in to.iter() {
                    let edge = Edge { round, from, to };
                    let blame = if deaf.contains(to) { Blame::Receiver } else { Blame::Sender };
                    match adversary.ways(edge, spent).find(|way| way.blame == blame) {
                        Some(way) => spent = way.spent,
                        None => return Some(edge),
                    }
                }
            }
        }
        None
    }

    /// The largest set of processes that count as faulty at once.
    pub(super) fn worst_window(&self) -> TooManyFaulty {
        if self.window.is_none() {
            return TooManyFaulty { faulty: self.faulty(), window: None };
        }
        let mut recent = RecentFailures::new(self);
        let (mut faulty, mut last) = (ProcessSet::EMPTY, Round::FIRST);
        for round in self.each_round() {
            recent.add(self.blamed_in(round, round), round);
            if recent.counted_in(round).len() > faulty.len() {
                (faulty, last) = (recent.counted_in(round), round);
            }
        }
        let first = Round((last.0 - self.span() + 1).max(1));
        TooManyFaulty { faulty, window: Some((first, last)) }
    }

    /// Makes `faulty` the faulty ones, and removes what they cannot explain.
    pub(super) fn confine(&mut self, faulty: ProcessSet) {
        self.losses
            .retain(|_, loss| if faulty.contains(loss.from) { loss.to } else { loss.to & faulty });
        self.retain_lies(|lie| faulty.contains(lie.from));
        self.declared = Some(faulty);
    }

    /// Frees the blocked edges that the model has no room for. The earliest stay.
    pub fn trim(&mut self) {
        let adversary = self.adversary();
        if self.model.is_ambiguous() {
            let mut faulty = ProcessSet::EMPTY;
            for process in self.liars().iter().chain(self.faulty().iter()) {
                if adversary.allows(faulty.with(process)) {
                    faulty = faulty.with(process);
                }
            }
            return self.confine(faulty);
        }
        let mut recent = RecentFailures::new(self);
        self.losses.retain(|round, loss| {
            let (counted, mut kept) = (recent.counted_in(round), ProcessSet::EMPTY);
            for to in loss.to.iter() {
                if adversary.allows(counted | Loss { to: kept.with(to), ..loss }.blamed()) {
                    kept = kept.with(to);
                }
            }
            recent.add(Loss { to: kept, ..loss }.blamed(), round);
            kept
        });
    }
}

/// Who has failed lately, as the rounds go by.
struct RecentFailures {
    everyone: ProcessSet,
    span: i32,
    /// By process, the first round in which its last failure no longer counts.
    forgiven: Vec<i32>,
}

impl RecentFailures {
    fn new(env: &Environment) -> Self {
        Self { everyone: env.everyone(), span: env.span(), forgiven: vec![0; env.n] }
    }

    fn add(&mut self, blamed: ProcessSet, round: Round) {
        blamed.iter().for_each(|process| self.forgiven[process.index()] = round.0 + self.span);
    }

    fn counted_in(&self, round: Round) -> ProcessSet {
        self.everyone.iter().filter(|process| self.forgiven[process.index()] > round.0).collect()
    }
}
