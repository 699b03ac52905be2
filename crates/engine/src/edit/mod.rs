//! Changes to a run. An edit gives a legal run, or says why not and what would make it legal.

mod refusal;

use corescope_model::{
    Edge, Illegal, Input, Lie, MAX_ROUNDS, MIN_PROCESSES, Model, Node, Process, ProcessSet, Round,
    Time, TraitorMessage,
};

use crate::action::Choice;
use crate::options::Options;
use crate::protocols::Protocol;
use crate::protocols::queen::unheeded;
use crate::protocols::signed::MAX_PROCESSES;
use crate::run::{NotARun, Run};
use crate::savings::Savings;
use crate::trace::Trace;
pub use refusal::{Refusal, Remedy};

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
    Say(Edge, TraitorMessage),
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
            Err(NotARun::Illegal { illegal: Illegal::TooManyFaulty(overdraft), .. }) => {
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
                run.env.drop_silenced_lies();
            }
            run.normalise();
            if !matches!(edit, Edit::Faulty(_)) && !run.is_too_large() {
                run.env.redeclare();
            }
        }
        Ok(run)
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
        self.admits(edit)?;
        let env = &mut self.env;
        match *edit {
            Edit::Toggle(edge) => env.toggle(edge),
            Edit::SwitchBlame(edge) => env.switch_blame(edge),
            Edit::Deafen(process, round) => env.deafen(process, round),
            Edit::Silence(process, round) => env.silence(process, round),
            Edit::Crash(process, round) => env.crash(process, round),
            Edit::Mend(process) => env.mend(process),
            Edit::Clear => env.clear(),
            Edit::Trim => env.trim(),
            Edit::Randomise { seed } => {
                let before = self.clone();
                self.env.randomise(seed, |node| unheeded(&before, node).is_none());
            }
            Edit::AddInput(ref input) => env.add_input(input.node, &input.value),
            Edit::RemoveInput(ref input) => env.retain_inputs(|other| other != input),
            Edit::RenameInput(ref input, ref value) => {
                env.retain_inputs(|other| other != input);
                env.add_input(input.node, value);
            }
            Edit::Start(process, ref value) => {
                env.retain_inputs(|input| input.node != process.at(Time::START));
                env.add_input(process.at(Time::START), value);
            }
            Edit::Faulty(faulty) => env.declared = Some(faulty),
            Edit::Say(edge, ref message) => env.say(edge, message)?,
            Edit::AddLie(ref lie) => {
                env.declared = Some(env.faulty());
                env.add_lie(lie.clone())?;
            }
            Edit::RemoveLie(ref lie) => env.retain_lies(|other| other != lie),
            Edit::Processes(n) => env.set_processes(n),
            Edit::MaxFaulty(t) => env.t = t,
            Edit::Rounds(rounds) => env.set_rounds(rounds),
            Edit::Window(window) => env.window = env.window.and(Some(window)),
            Edit::Options(options) => self.options = options,
            Edit::Savings(savings) => self.savings = savings,
            Edit::Action(action) => self.action = action,
            Edit::Model(model) => {
                env.set_model(model);
                if !self.protocol.models.contains(&model) {
                    self.protocol = Protocol::default_for(model);
                }
            }
            Edit::Protocol(protocol) => {
                self.protocol = protocol;
                if !protocol.models.contains(&env.model) {
                    env.set_model(protocol.models[0]);
                }
            }
        }
        Ok(())
    }

    /// Refuses an edit that makes no sense here, whatever might follow it.
    fn admits(&self, edit: &Edit) -> Result<(), Refusal> {
        let absent =
            |has: bool| (!has).then(|| "This protocol and model have no such setting.".into());
        let too_long = |rounds| {
            (rounds > MAX_ROUNDS).then(|| format!("A run has at most {MAX_ROUNDS} rounds."))
        };
        let problem = match *edit {
            Edit::Toggle(edge) => {
                let crash = self.crash_round(edge.from).filter(|&crash| crash < edge.round);
                return crash.map_or(Ok(()), |crash| Err(Refusal::after_crash(self, edge, crash)));
            }
            Edit::Faulty(_) => absent(self.model.is_ambiguous()),
            Edit::AddLie(_) => absent(self.model == Model::Authenticated),
            Edit::Say(edge, ref message) => absent(self.model == Model::Byzantine).or_else(|| {
                unheeded(self, edge.tail()).filter(|_| *message != TraitorMessage::Truth)
            }),
            Edit::Processes(n) if !(MIN_PROCESSES..=MAX_PROCESSES).contains(&n) => {
                Some(format!("A run has {MIN_PROCESSES} to {MAX_PROCESSES} processes."))
            }
            Edit::Rounds(rounds) => too_long(rounds),
            Edit::Options(options) => options.decide_after.and_then(too_long),
            Edit::Window(window) if !(1..=MAX_ROUNDS).contains(&window) => {
                Some(format!("A window has 1 to {MAX_ROUNDS} rounds."))
            }
            _ => None,
        };
        problem.map_or(Ok(()), |problem| Err(Refusal::new(problem)))
    }
}

impl Trace {
    /// What a click on `edge` does. A traitor goes from the truth to a lie, to silence, and back.
    pub fn click(&self, edge: Edge) -> Edit {
        if self.run().model != Model::Byzantine {
            return Edit::Toggle(edge);
        }
        let message = match (self.run().lie_on(edge), self.truth(edge).as_deref()) {
            _ if self.graph().is_blocked(edge) => TraitorMessage::Truth,
            (Some(_), None) => TraitorMessage::Truth,
            (Some(_), _) => TraitorMessage::Silence,
            (None, Some("1")) => TraitorMessage::Lie("0".into()),
            (None, _) => TraitorMessage::Lie("1".into()),
        };
        Edit::Say(edge, message)
    }
}
