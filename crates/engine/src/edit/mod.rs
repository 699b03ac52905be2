//! Changes to a run. An edit gives a legal run, or says why not and what would make it legal.

mod lies;
mod refusal;
mod speech;
mod system;

use std::sync::Arc;

pub use refusal::{Refusal, Remedy};
pub use speech::Speech;

use crate::legality::Illegal;
use crate::losses::Losses;
use crate::{
    Choice, Edge, Input, Lie, MAX_ROUNDS, Model, Node, Options, Process, ProcessSet, Protocol,
    Round, Run, Savings, Time, adversary,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Blocks a delivered message, or frees a blocked one.
    Toggle(Edge),
    /// Moves the blame for a blocked message to its other end.
    SwitchBlame(Edge),
    /// Blocks all that a process should receive in one round.
    Deafen(Process, Round),
    /// Blocks all that a process sends in one round.
    Silence(Process, Round),
    /// Blocks all that a process sends from this round on.
    Crash(Process, Round),
    /// Frees every message that a process is blamed for.
    Mend(Process),
    Clear,
    /// Frees the messages that the model has no room for.
    Trim,
    Randomise {
        seed: u64,
    },
    AddInput(Input),
    RemoveInput(Input),
    RenameInput(Input, String),
    /// Names the faulty processes, under an ambiguous model.
    Faulty(ProcessSet),
    /// Sets what a traitor says on an edge.
    Say(Edge, Speech),
    /// Gives a process this value at time 0, and no other.
    Start(Process, String),
    Options(Options),
    AddLie(Lie),
    RemoveLie(Lie),
    Savings(Savings),
    Processes(usize),
    MaxFaulty(usize),
    Rounds(usize),
    Window(usize),
    Action(Option<Choice>),
    /// Each of these two changes the other as well, if they do not go together.
    Model(Model),
    Protocol(&'static Protocol),
}

impl Run {
    /// Applies all of `edits` or none. Only the end result has to be legal.
    pub fn edited(&self, edits: &[Edit]) -> Result<Self, Refusal> {
        let run = self.attempt(edits)?;
        match run.validate() {
            Ok(()) => Ok(run),
            Err(Illegal::TooManyFaulty(overdraft)) => {
                Err(Refusal::overdrawn(self, &run, edits, overdraft))
            }
            Err(illegal) => Err(Refusal::illegal(self, edits, &illegal)),
        }
    }

    fn attempt(&self, edits: &[Edit]) -> Result<Self, Refusal> {
        let mut run = self.clone();
        for edit in edits {
            run.apply(edit)?;
            if run.model == Model::Byzantine {
                run.drop_silenced_lies();
            }
            run.normalise();
            if !matches!(edit, Edit::Faulty(_)) {
                run.redeclare();
            }
        }
        Ok(run)
    }

    /// Keeps the named faulty processes in step with an edit, changing as few as it can.
    fn redeclare(&mut self) {
        let Some(declared) = self.declared.filter(|_| !self.is_too_large()) else { return };
        let grown = self.cover(declared & self.everyone());
        self.declared = Some(if grown.len() > self.t && self.model == Model::General {
            self.cover(ProcessSet::EMPTY)
        } else {
            grown
        });
    }

    /// The ways in which this model lets the process of `node` fail there, or stop failing.
    pub fn failures_at(&self, Node { process, time }: Node) -> Vec<Remedy> {
        let (last, next) = (time.round_before(), time.round_after());
        let sends = self.model.fails_to_send() && time < self.end();
        let receives = self.model.fails_to_receive() && time > Time::START;
        let offers = [
            (sends, format!("Silence {process} in round {next}"), Edit::Silence(process, next)),
            (
                sends,
                format!("Crash {process}: silent from round {next} on"),
                Edit::Crash(process, next),
            ),
            (receives, format!("Deafen {process} in round {last}"), Edit::Deafen(process, last)),
            (
                self.faulty().contains(process),
                if self.liars().contains(process) {
                    format!("Make {process} honest")
                } else {
                    format!("Unblock {process} in every round")
                },
                Edit::Mend(process),
            ),
        ];
        let offered = offers.into_iter().filter(|offer| offer.0);
        offered.map(|(_, label, edit)| Remedy { label, edits: vec![edit] }).collect()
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
            Edit::SwitchBlame(Edge { round, from, to }) => {
                let (mut loss, to) = (self.losses.get(round, from), ProcessSet::only(to));
                loss.deaf = (loss.deaf - to) | ((loss.to & to) - loss.deaf);
                self.losses.set(round, loss);
            }
            Edit::Deafen(process, round) => {
                everyone
                    .iter()
                    .for_each(|from| self.losses.deafen(round, from, ProcessSet::only(process)));
            }
            Edit::Mend(process) if self.model.is_ambiguous() => {
                self.confine(self.faulty().without(process))
            }
            Edit::Mend(process) => self.losses.retain(|_, loss| loss.to - loss.due_to(process)),
            Edit::Trim => self.trim(),
            Edit::Clear => self.clear(),
            Edit::Randomise { seed } => adversary::play(self, seed),
            Edit::AddInput(ref input) => Arc::make_mut(&mut self.inputs).push(input.clone()),
            Edit::RemoveInput(ref input) => self.retain_inputs(|other| other != input),
            Edit::RenameInput(ref input, ref value) => {
                self.retain_inputs(|other| other != input);
                self.apply(&Edit::AddInput(Input { node: input.node, value: value.clone() }))?;
            }
            Edit::Faulty(faulty) if self.model.is_ambiguous() => self.declared = Some(faulty),
            Edit::AddLie(ref lie) if self.model == Model::Authenticated => self.add_lie(lie)?,
            Edit::RemoveLie(ref lie) => self.retain_lies(|other| other != lie),
            Edit::Savings(savings) if self.protocol.saves() => self.savings = savings,
            Edit::Say(edge, ref speech) if self.model == Model::Byzantine => {
                self.say(edge, speech)?
            }
            Edit::Start(process, ref value) => {
                let node = process.at(Time::START);
                self.retain_inputs(|input| input.node != node);
                self.apply(&Edit::AddInput(Input { node, value: value.clone() }))?;
            }
            Edit::Options(options) if options.decide_after <= Some(MAX_ROUNDS) => {
                self.options = options
            }
            Edit::Options(_) => {
                return Err(Refusal::new(format!("A run has at most {MAX_ROUNDS} rounds.")));
            }
            Edit::Faulty(_) | Edit::AddLie(_) | Edit::Savings(_) | Edit::Say(..) => {
                return Err(Refusal::new("This protocol and model have no such setting.".into()));
            }

            Edit::Processes(n) => self.set_processes(n)?,
            Edit::MaxFaulty(t) => self.t = t,
            Edit::Rounds(rounds) => self.set_rounds(rounds)?,
            Edit::Model(model) => self.set_model(model),
            Edit::Protocol(protocol) => {
                self.protocol = protocol;
                if !protocol.models.contains(&self.model) {
                    self.set_model(protocol.models[0]);
                }
            }
            Edit::Window(window @ 1..=MAX_ROUNDS) => self.window = self.window.and(Some(window)),
            Edit::Window(_) => {
                return Err(Refusal::new(format!("A window has 1 to {MAX_ROUNDS} rounds.")));
            }
            Edit::Action(action) => self.action = action,
        }

        Ok(())
    }

    pub(crate) fn clear(&mut self) {
        (self.losses, self.lies, self.declared) =
            (Losses::none(self.rounds()), Arc::default(), None);
    }

    fn retain_inputs(&mut self, keep: impl Fn(&Input) -> bool) {
        if !self.inputs.iter().all(&keep) {
            Arc::make_mut(&mut self.inputs).retain(keep);
        }
    }

    fn toggle(&mut self, edge: Edge) -> Result<(), Refusal> {
        let Edge { round, from, to } = edge;
        if let Some(crash) = self.crash_round(from).filter(|&crash| crash < round) {
            return Err(Refusal::after_crash(self, edge, crash));
        }
        if self.losses.get(round, from).to.contains(to) {
            self.losses.free(round, from, ProcessSet::only(to));
        } else if self.model == Model::Informed
            && self.faulty() & ProcessSet::only(from).with(to) == ProcessSet::only(to)
        {
            // The end that is already faulty takes the blame.
            self.losses.deafen(round, from, ProcessSet::only(to));
        } else {
            self.losses.block(round, from, ProcessSet::only(to));
        }
        Ok(())
    }
}
