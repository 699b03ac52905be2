//! Changes to a run. An edit gives a legal run, or says why not and what would make it legal.

use std::sync::Arc;

use crate::losses::Losses;
use crate::notation::{count, names};
use crate::run::Illegal;
use crate::{
    Edge, Graph, Input, MAX_PROCESSES, MAX_ROUNDS, MIN_PROCESSES, Model, Process, ProcessSet,
    Protocol, Round, Run, adversary,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Blocks a delivered message, or frees a blocked one.
    Toggle(Edge),
    /// Blocks all that a process sends in one round.
    Silence(Process, Round),
    /// Blocks all that a process sends from this round on.
    Crash(Process, Round),
    /// Frees every message that a process is blamed for.
    Mend(Process),
    Clear,
    Randomise {
        seed: u64,
    },
    AddInput(Input),
    RemoveInput(Input),
    RenameInput(Input, String),
    Title(String),
    Processes(usize),
    MaxFaulty(usize),
    Rounds(usize),
    Model(Model),
    Protocol(&'static Protocol),
}

/// Edits that do what a refused edit meant to do.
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
    fn new(message: String) -> Self {
        Self { message, remedies: Vec::new() }
    }

    fn or(mut self, label: String, edits: Vec<Edit>) -> Self {
        self.remedies.push(Remedy { label, edits });
        self
    }
}

impl Run {
    /// Applies all of `edits` or none. Only the end result has to be legal.
    pub fn edited(&self, edits: &[Edit]) -> Result<Self, Refusal> {
        let mut run = self.clone();
        for edit in edits {
            run.apply(edit)?;
            run.normalise();
        }
        match run.validate() {
            Ok(()) => Ok(run),
            Err(Illegal::TooManyFaulty(faulty)) => Err(self.too_many_faulty(&run, faulty, edits)),
            Err(illegal) => Err(Refusal::new(format!("{illegal}."))),
        }
    }

    fn apply(&mut self, edit: &Edit) -> Result<(), Refusal> {
        let everyone = self.everyone();
        match *edit {
            Edit::Toggle(edge) => self.toggle(edge)?,
            Edit::Silence(process, round) => self.losses.block(round, process, everyone),
            Edit::Crash(process, round) => {
                for round in round.through(self.end().round_before()) {
                    self.losses.block(round, process, everyone);
                }
            }
            Edit::Mend(process) => self
                .losses
                .retain(|_, loss| if loss.from == process { ProcessSet::EMPTY } else { loss.to }),
            Edit::Clear => self.losses = Losses::none(self.rounds()),
            Edit::Randomise { seed } => self.losses = adversary::play(self, seed),
            Edit::AddInput(ref input) => Arc::make_mut(&mut self.inputs).push(input.clone()),
            Edit::RemoveInput(ref input) => self.retain_inputs(|other| other != input),
            Edit::RenameInput(ref input, ref value) => {
                self.retain_inputs(|other| other != input);
                self.apply(&Edit::AddInput(Input { node: input.node, value: value.clone() }))?;
            }
            Edit::Title(ref title) => self.title.clone_from(title),
            Edit::Processes(n) => self.set_processes(n)?,
            Edit::MaxFaulty(t) => self.t = t,
            Edit::Rounds(rounds) => self.set_rounds(rounds)?,
            Edit::Model(model) => self.set_model(model),
            Edit::Protocol(protocol) => self.protocol = protocol,
        }
        Ok(())
    }

    fn retain_inputs(&mut self, keep: impl Fn(&Input) -> bool) {
        if !self.inputs.iter().all(&keep) {
            Arc::make_mut(&mut self.inputs).retain(keep);
        }
    }

    fn toggle(&mut self, edge: Edge) -> Result<(), Refusal> {
        let Edge { round, from, to } = edge;
        if let Some(crash) = self.crash_round(from).filter(|&crash| crash < round) {
            let others = self.everyone().without(from).without(to);
            let later = others.iter().map(|to| Edit::Toggle(Edge { round, from, to }));
            let message = format!("{from} crashed in round {crash}, so it sends nothing later.");
            return Err(Refusal::new(message)
                .or(
                    format!("Crash it in round {round}"),
                    [Edit::Mend(from)].into_iter().chain(later).collect(),
                )
                .or(
                    "Use send omission".into(),
                    vec![Edit::Model(Model::SendOmission), Edit::Toggle(edge)],
                ));
        }
        if self.losses.get(round, from).to.contains(to) {
            self.losses.free(round, from, ProcessSet::only(to));
        } else {
            self.losses.block(round, from, ProcessSet::only(to));
        }
        Ok(())
    }

    fn set_processes(&mut self, n: usize) -> Result<(), Refusal> {
        if !(MIN_PROCESSES..=MAX_PROCESSES).contains(&n) {
            return Err(Refusal::new(format!(
                "A run has {MIN_PROCESSES} to {MAX_PROCESSES} processes."
            )));
        }
        let (old, new) = (self.everyone(), ProcessSet::first(n));
        // A process that was silent stays silent towards the newcomers.
        for (round, loss) in self.losses.clone().iter() {
            if n > self.n && loss.to.with(loss.from) == old {
                self.losses.block(round, loss.from, new);
            }
        }
        if n < self.n {
            // A crash that only removed processes noticed shows in the round after it.
            self.list_implied_losses();
        }
        self.n = n;
        self.losses.retain(
            |_, loss| if new.contains(loss.from) { loss.to & new } else { ProcessSet::EMPTY },
        );
        self.retain_inputs(|input| new.contains(input.node.process));
        if self.t >= n {
            self.t = self.faulty().len().clamp(n - 2, n - 1);
        }
        Ok(())
    }

    fn set_rounds(&mut self, rounds: usize) -> Result<(), Refusal> {
        if rounds > MAX_ROUNDS {
            return Err(Refusal::new(format!("A run has at most {MAX_ROUNDS} rounds.")));
        }
        self.losses.set_rounds(rounds);
        let end = self.end();
        self.retain_inputs(|input| input.node.time <= end);
        Ok(())
    }

    fn set_model(&mut self, model: Model) {
        self.list_implied_losses();
        self.model = model;
    }

    /// Writes out the silence that follows each crash.
    fn list_implied_losses(&mut self) {
        let graph = Graph::new(self);
        for round in self.each_round() {
            for process in graph.crashed_before(round).iter() {
                self.losses.block(round, process, self.everyone());
            }
        }
    }

    fn too_many_faulty(&self, wanted: &Self, faulty: ProcessSet, edits: &[Edit]) -> Refusal {
        let (needed, t) = (faulty.len(), wanted.t);
        let and = |more: Vec<Edit>| [edits, &more].concat();
        if t < self.t && faulty == self.faulty() {
            let spare: ProcessSet = faulty.iter().skip(t).collect();
            let message =
                format!("This run has {}, so t cannot be {t}.", count(needed, "faulty process"));
            return Refusal::new(message)
                .or(format!("Mend {}", names(spare)), and(spare.iter().map(Edit::Mend).collect()));
        }
        let mut refusal = if needed < wanted.n {
            let message = format!("That would make {} faulty, but t = {t}.", names(faulty));
            Refusal::new(message)
                .or(format!("Raise t to {needed}"), and(vec![Edit::MaxFaulty(needed)]))
        } else {
            Refusal::new(
                "That would make every process faulty, and one must stay nonfaulty.".into(),
            )
        };
        if let Some(spare) = (faulty & self.faulty()).least().filter(|_| needed == t + 1) {
            refusal = refusal.or(format!("Mend {spare} instead"), and(vec![Edit::Mend(spare)]));
        }
        refusal
    }
}
