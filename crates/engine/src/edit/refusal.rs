//! Why an edit is refused, and the edits that would do what it meant.

use corescope_model::notation::count;
use corescope_model::{BadLie, Edge, Model, Overdraft, ProcessSet, Round, names};

use super::Edit;
use crate::protocols::signed;
use crate::run::{NotARun, Run};
use crate::wording::{bad_lie_in_words, window_in_words};

#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Refusal {
    pub message: String,
    pub remedies: Vec<Remedy>,
}

impl Refusal {
    pub(super) fn new(message: String) -> Self {
        Self { message, remedies: Vec::new() }
    }

    fn or(mut self, label: String, edits: Vec<Edit>) -> Self {
        self.remedies.push(Remedy { label, edits });
        self
    }

    pub(super) fn illegal(run: &Run, edits: &[Edit], illegal: &NotARun) -> Self {
        let refusal = Self::new(format!("Not allowed: {illegal}."));
        let (n, t) = (run.n.min(signed::MAX_PROCESSES), run.t.min(signed::MAX_FAULTY));
        if !matches!(illegal, NotARun::TooLarge(_)) || (n, t) == (run.n, run.t) {
            return refusal;
        }
        let shrunk = [&[Edit::Processes(n), Edit::MaxFaulty(t), Edit::Trim], edits].concat();
        refusal.or(format!("Shrink to n = {n}, t = {t}"), shrunk).feasible(run)
    }

    /// Keeps the remedies that work.
    fn feasible(mut self, run: &Run) -> Self {
        self.remedies
            .retain(|remedy| run.attempt(&remedy.edits).is_ok_and(|run| run.validate().is_ok()));
        self
    }

    /// For a click on a message that a process which crashed in `crash` never sent.
    pub(super) fn after_crash(run: &Run, edge: Edge, crash: Round) -> Self {
        let Edge { round, from, to } = edge;
        let others = run.everyone().without(from).without(to);
        let later = others.iter().map(|to| Edit::Toggle(Edge { round, from, to }));
        Self::new(format!("{from} crashed in round {crash}, so it sends nothing later."))
            .or(
                format!("Crash it in round {round}"),
                [Edit::Mend(from)].into_iter().chain(later).collect(),
            )
            .or(
                "Use send omission".into(),
                vec![Edit::Model(Model::SendOmission), Edit::Toggle(edge)],
            )
    }

    /// For `edits` that would turn `run` into `wanted`, which has too many faulty processes.
    pub(super) fn overdrawn(run: &Run, wanted: &Run, edits: &[Edit], overdraft: Overdraft) -> Self {
        let (faulty, when) = (overdraft.faulty, window_in_words(overdraft));
        let (needed, t) = (faulty.len(), wanted.t);
        let and = |more: Vec<Edit>| [edits, &more].concat();
        let lowered = t < run.t;
        let mut refusal = Self::new(if lowered {
            format!("This run has {}{when}, so t cannot be {t}.", count(needed, "faulty process"))
        } else if needed < wanted.n {
            format!("That would make {} faulty{when}, but t = {t}.", names(faulty))
        } else {
            format!("That would make every process faulty{when}, and one must stay nonfaulty.")
        });
        if !lowered {
            refusal =
                refusal.or(format!("Raise t to {needed}"), and(vec![Edit::MaxFaulty(needed)]));
        }
        let spare: ProcessSet = (faulty & run.faulty()).iter().take(needed - t).collect();
        refusal = if lowered || (wanted.model, wanted.window) != (run.model, run.window) {
            refusal.or("Keep the blocks that fit".into(), and(vec![Edit::Trim]))
        } else {
            refusal.or(
                if run.liars().meets(spare) {
                    format!("Make {} honest instead", names(spare))
                } else {
                    format!("Unblock {} instead", names(spare))
                },
                and(spare.iter().map(Edit::Mend).collect()),
            )
        };
        // A larger t that voids the protocol's guarantees is the last resort.
        let mut raised = wanted.clone();
        raised.env.t = needed;
        if (wanted.protocol.unmet_precondition)(&raised).is_some() {
            refusal.remedies.reverse();
        }
        refusal.feasible(run)
    }
}

impl From<BadLie> for Refusal {
    fn from(bad: BadLie) -> Self {
        Self::new(format!("Not allowed: {}.", bad_lie_in_words(bad)))
    }
}
