//! Changes to a run. An edit gives a legal run, or says why not and what would make it legal.

mod refusal;

use std::sync::Arc;

pub use refusal::{Refusal, Remedy};

use crate::legality::Illegal;
use crate::lie::MAX_LIES;
use crate::losses::Losses;
use crate::{
    Choice, Claim, Edge, Graph, Input, Lie, MAX_PROCESSES, MAX_ROUNDS, MIN_PROCESSES, Model, Node,
    Process, ProcessSet, Protocol, Round, Run, Savings, Time, adversary,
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
    AddLie(Lie),
    RemoveLie(Lie),
    Savings(Savings),
    Title(String),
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
                format!("Unblock {process} in every round"),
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
            Edit::AddLie(ref lie) if self.model == Model::Byzantine => self.add_lie(lie)?,
            Edit::RemoveLie(ref lie) => self.retain_lies(|other| other != lie),
            Edit::Savings(savings) if self.protocol.saves() => self.savings = savings,
            Edit::Faulty(_) | Edit::AddLie(_) | Edit::Savings(_) => {
                return Err(Refusal::new("This protocol and model have no such setting.".into()));
            }
            Edit::Title(ref title) => self.title.clone_from(title),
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
        if !self.protocol.saves() {
            self.savings = Savings::default();
        }
        Ok(())
    }

    pub(crate) fn clear(&mut self) {
        (self.losses, self.lies, self.declared) =
            (Losses::none(self.rounds()), Arc::default(), None);
    }

    pub(crate) fn retain_lies(&mut self, keep: impl Fn(&Lie) -> bool) {
        if !self.lies.iter().all(&keep) {
            Arc::make_mut(&mut self.lies).retain(keep);
        }
    }

    /// Whether `lie` names only processes and times that the run has.
    fn has_room_for(&self, lie: &Lie) -> bool {
        let accused = if let Claim::Missed(accused) = lie.claim { Some(accused) } else { None };
        let named: ProcessSet = lie.chain().into_iter().chain(accused).collect();
        (named - self.everyone()).is_empty()
            && lie.round.end().max(lie.time) <= self.end()
            && lie.time >= Time::START
    }

    fn add_lie(&mut self, lie: &Lie) -> Result<(), Refusal> {
        let lie = Lie { to: lie.to.without(lie.from) & self.everyone(), ..lie.clone() };
        let problem = if lie.to.is_empty() {
            "Choose at least one receiver for the lie.".into()
        } else if lie.time < Time::START {
            "That many signatures need more rounds: send the lie later, or date it yourself.".into()
        } else if !self.has_room_for(&lie) || lie.round < Round::FIRST {
            "The lie names a process, time or round outside the run.".into()
        } else if lie.claim == Claim::Missed(lie.node().process) {
            "A process cannot claim to have missed itself.".into()
        } else if self.lies.len() >= MAX_LIES {
            format!("A run has at most {MAX_LIES} lies.")
        } else {
            self.declared = Some(self.faulty());
            Arc::make_mut(&mut self.lies).push(lie);
            return Ok(());
        };
        Err(Refusal::new(problem))
    }

    /// After the run has shrunk.
    fn drop_outside_lies(&mut self) {
        let narrowed =
            self.lies.iter().map(|lie| Lie { to: lie.to & self.everyone(), ..lie.clone() });
        self.lies =
            Arc::new(narrowed.filter(|lie| self.has_room_for(lie) && !lie.to.is_empty()).collect());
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

    fn set_processes(&mut self, n: usize) -> Result<(), Refusal> {
        if !(MIN_PROCESSES..=MAX_PROCESSES).contains(&n) {
            return Err(Refusal::new(format!(
                "A run has {MIN_PROCESSES} to {MAX_PROCESSES} processes."
            )));
        }
        let (old, new, faulty) = (self.everyone(), ProcessSet::first(n), self.faulty());
        // A process that was silent stays silent towards the newcomers.
        for (round, loss) in self.losses.clone().iter() {
            if n > self.n
                && loss.due_to(loss.from).with(loss.from) == old
                && faulty.contains(loss.from)
            {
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
        self.drop_outside_lies();
        self.declared = self.declared.map(|faulty| faulty & new);
        if self.t >= n {
            self.t = self.worst_window().faulty.len().clamp(n - 2, n - 1);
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
        self.drop_outside_lies();
        Ok(())
    }

    fn set_model(&mut self, model: Model) {
        // Whoever was faulty stays so, if that is legal.
        self.declared =
            model.is_ambiguous().then(|| self.faulty()).filter(|faulty| faulty.len() <= self.t);
        self.retain_lies(|_| model == Model::Byzantine);
        self.list_implied_losses();
        self.model = model;
        // Room for t failures, a clean round, and one to spare.
        self.window = (model == Model::Interval).then(|| self.window.unwrap_or(self.t + 2));
        if !self.protocol.models.contains(&model) {
            self.protocol = Protocol::default_for(model);
        }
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
}
