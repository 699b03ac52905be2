//! Which runs a model allows.

use crate::losses::Loss;
use crate::notation::list;
use crate::{Model, ProcessSet, Protocol, Round, Run};

/// Why a would-be run is refused.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Illegal {
    #[error("t = {t} leaves no process that must be nonfaulty: t has to be below n = {n}")]
    NobodyNonfaulty { n: usize, t: usize },
    #[error("{} does not run under {}, only under {}", .protocol.name, .model.name(),
        list(.protocol.models.iter().map(|model| model.name())))]
    WrongModel { protocol: &'static Protocol, model: Model },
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
        self.blamed_in(Round::FIRST, self.end().round_before())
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

    /// Frees the blocked edges that the model has no room for. The earliest stay.
    pub(crate) fn trim(&mut self) {
        let (t, mut budget) = (self.t, Budget::new(self));
        self.losses.retain(|round, loss| {
            let mut spent = budget.spent(round);
            let fits = |&to: &crate::Process| {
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
