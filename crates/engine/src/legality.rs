//! Which runs a model allows.

use crate::losses::Loss;
use crate::notation::list;
use crate::protocols::signed;
use crate::{Conflicts, Edge, Model, Process, ProcessSet, Protocol, Round, Run};

/// Why a would-be run is refused.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Illegal {
    #[error("t = {t} leaves no process that must be nonfaulty: t has to be below n = {n}")]
    NobodyNonfaulty { n: usize, t: usize },
    #[error("{} does not run under {}, only under {}", .protocol.name, .model.name(),
        list(.protocol.models.iter().map(|model| model.name())))]
    WrongModel { protocol: &'static Protocol, model: Model },
    #[error("{} runs on at most {} processes with t at most {}", .0.name, signed::MAX_PROCESSES, signed::MAX_FAULTY)]
    TooLarge(&'static Protocol),
    #[error("the message from process {} to {} in round {} is blocked, so one of the two must be faulty",
        .0.from.number(), .0.to.number(), .0.round)]
    Uncovered(Edge),
    #[error("process {} sends a lie, so it must be faulty", .0.number())]
    HonestLiar(Process),
    #[error("the message from process {} to {} in round {} is given two fates; keep one lie, or the block", .0.from.number(), .0.to.number(), .0.round)]
    DoubleTalk(Edge),
    #[error("too many faulty processes")]
    TooManyFaulty(Overdraft),
}

/// More faulty processes than t.
#[derive(Debug)]
pub(crate) struct Overdraft {
    pub faulty: ProcessSet,
    /// " in rounds 3 to 5" where the bound is on a window, and otherwise empty.
    pub when: String,
}

impl Run {
    /// The processes blamed for a lost message in rounds `first` to `last`.
    pub(crate) fn blamed_in(&self, first: Round, last: Round) -> ProcessSet {
        let losses =
            first.max(Round::FIRST).through(last).flat_map(|round| self.losses.in_round(round));
        losses.fold(ProcessSet::EMPTY, |blamed, loss| blamed | loss.blamed())
    }

    /// The processes blamed for a lost message at any time in the run.
    pub(crate) fn faulty(&self) -> ProcessSet {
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
    pub(crate) fn cover(&self, given: ProcessSet) -> ProcessSet {
        let given = given | self.liars();
        if self.model == Model::Byzantine {
            // Among 64 processes a minimum is out of reach, and a silent sender is the likely traitor.
            let unexplained = self.losses.iter().filter(|(_, loss)| !(loss.to - given).is_empty());
            return given | unexplained.map(|(_, loss)| loss.from).collect();
        }
        self.conflicts().minimum_covers(given)[0]
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.protocol.signs() && (self.n > signed::MAX_PROCESSES || self.t > signed::MAX_FAULTY)
    }

    /// The number of rounds over which failures add up.
    fn span(&self) -> i32 {
        self.window.unwrap_or(self.rounds()) as i32
    }

    pub(crate) fn validate(&self) -> Result<(), Illegal> {
        if self.t >= self.n {
            return Err(Illegal::NobodyNonfaulty { n: self.n, t: self.t });
        }
        if !self.protocol.models.contains(&self.model) {
            return Err(Illegal::WrongModel { protocol: self.protocol, model: self.model });
        }
        // Before any search for a cover, whose cost is exponential.
        if self.is_too_large() {
            return Err(Illegal::TooLarge(self.protocol));
        }
        if let Some(faulty) = self.declared {
            for (round, Loss { from, to, .. }) in
                self.losses.iter().filter(|(_, loss)| !faulty.contains(loss.from))
            {
                if let Some(to) = (to - faulty).least() {
                    return Err(Illegal::Uncovered(Edge { round, from, to }));
                }
            }
            if let Some(liar) = (self.liars() - faulty).least() {
                return Err(Illegal::HonestLiar(liar));
            }
        }
        if self.model == Model::Byzantine
            && let Some(edge) = self.double_talk()
        {
            return Err(Illegal::DoubleTalk(edge));
        }
        let worst = self.worst_window();
        if worst.faulty.len() > self.t { Err(Illegal::TooManyFaulty(worst)) } else { Ok(()) }
    }

    pub(crate) fn worst_window(&self) -> Overdraft {
        if self.window.is_none() {
            return Overdraft { faulty: self.faulty(), when: String::new() };
        }
        let mut budget = Budget::new(self);
        let mut worst = (ProcessSet::EMPTY, Round::FIRST);
        for round in self.each_round() {
            budget.spend(self.blamed_in(round, round), round);
            if budget.spent(round).len() > worst.0.len() {
                worst = (budget.spent(round), round);
            }
        }
        let when = match ((worst.1.0 - self.span() + 1).max(1), worst.1.0) {
            (first, last) if first == last => format!(" in round {last}"),
            (first, last) => format!(" in rounds {first} to {last}"),
        };
        Overdraft { faulty: worst.0, when }
    }

    /// Makes `faulty` the faulty ones, and removes what they cannot explain.
    pub(crate) fn confine(&mut self, faulty: ProcessSet) {
        self.losses
            .retain(|_, loss| if faulty.contains(loss.from) { loss.to } else { loss.to & faulty });
        self.retain_lies(|lie| faulty.contains(lie.from));
        self.declared = Some(faulty);
    }

    /// Frees the blocked edges that the model has no room for. The earliest stay.
    pub(crate) fn trim(&mut self) {
        if self.model.is_ambiguous() {
            let faulty: ProcessSet = self
                .liars()
                .iter()
                .chain((self.faulty() - self.liars()).iter())
                .take(self.t)
                .collect();
            return self.confine(faulty);
        }
        let (t, mut budget) = (self.t, Budget::new(self));
        self.losses.retain(|round, loss| {
            let mut spent = budget.spent(round);
            let fits = |&to: &Process| {
                let wanted = spent | Loss { to: ProcessSet::only(to), ..loss }.blamed();
                spent = if wanted.len() <= t { wanted } else { spent };
                spent == wanted
            };
            let kept: ProcessSet = loss.to.iter().filter(fits).collect();
            budget.spend(Loss { to: kept, ..loss }.blamed(), round);
            kept
        });
    }
}

/// Who has failed lately, as the rounds go by.
struct Budget {
    everyone: ProcessSet,
    span: i32,
    /// By process, the first round in which its last failure no longer counts.
    forgiven: Vec<i32>,
}

impl Budget {
    fn new(run: &Run) -> Self {
        Self { everyone: run.everyone(), span: run.span(), forgiven: vec![0; run.n] }
    }

    fn spend(&mut self, blamed: ProcessSet, round: Round) {
        blamed.iter().for_each(|process| self.forgiven[process.index()] = round.0 + self.span);
    }

    fn spent(&self, round: Round) -> ProcessSet {
        self.everyone.iter().filter(|process| self.forgiven[process.index()] > round.0).collect()
    }
}
