//! A run, executed by its protocol.

mod actions;
mod answers;
mod checks;
mod choosing;
mod common_knowledge;
mod comparison;
mod deciding;
mod json;
mod optimum;
mod own;
mod stories;
mod waste;

use std::sync::{Arc, OnceLock};

use corescope_model::{
    Claim, Cut, Execution, Graph, Input, Node, Process, ProcessSet, Round, Time,
};

use super::walk;
use crate::catalogue::{self, concon};
use crate::decision::Decision;
use crate::properties::Check;
use crate::protocol::{Cell, Chains, Contents, Datum, Decider, Outcome, Traffic};
use crate::run::Run;
use crate::transcript::Transcript;
use crate::wording::flaw_in_words;
pub use waste::Waste;

pub struct Trace {
    run: Run,
    execution: Execution,
    outcome: Box<dyn Outcome>,
    transcript: Option<Arc<Transcript>>,
    decisions: OnceLock<Vec<Decision>>,
    checks: OnceLock<Vec<Check>>,
    traffic: OnceLock<Option<Traffic>>,
}

impl Trace {
    /// For a user's own protocol, this has the messages' fates and no states yet.
    pub fn new(run: Run) -> Self {
        Self::transcribed(run, None)
    }

    /// With what Python has computed, if the protocol is the user's own.
    pub fn transcribed(run: Run, transcript: Option<Arc<Transcript>>) -> Self {
        let execution = Execution::new(run.env.clone());
        let outcome = match &transcript {
            Some(transcript) => catalogue::own::outcome(&execution, transcript.clone()),
            None => (run.protocol.execute)(&execution, &run.options),
        };
        Self {
            run,
            execution,
            outcome,
            transcript,
            decisions: OnceLock::new(),
            checks: OnceLock::new(),
            traffic: OnceLock::new(),
        }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn execution(&self) -> &Execution {
        &self.execution
    }

    pub fn graph(&self) -> &Graph {
        &self.execution.graph
    }

    /// The processes that fail at some time.
    pub fn faulty(&self) -> ProcessSet {
        self.execution.faulty
    }

    /// Those that count as faulty at `time`: where processes recover, only the window's.
    pub fn faulty_at(&self, time: Time) -> ProcessSet {
        let in_window =
            |m: usize| self.run.blamed_in((time - m as i32).round_after(), time.round_before());
        self.run.window.map_or(self.faulty(), in_window)
    }

    /// Whether `process` may lack the views from which its core is computed.
    pub fn is_unreliable(&self, process: Process) -> bool {
        self.run.model.names_the_blame() && self.faulty().contains(process)
    }

    pub fn is_clean(&self, round: Round) -> bool {
        concon::is_clean(&self.execution, round)
    }

    /// Whose messages did not reach `node`. One that a user's code never sends is not missed.
    pub fn missed(&self, node: Node) -> ProcessSet {
        let blocked = self.execution.missed(node);
        if self.transcript.is_some() && !blocked.is_empty() {
            blocked & self.senders(node)
        } else {
            blocked
        }
    }

    pub fn view(&self, node: Node) -> Cut {
        self.execution.views.of(node)
    }

    /// V(S, k).
    pub fn joint_view(&self, group: ProcessSet, time: Time) -> Cut {
        self.execution.views.joint(group, time)
    }

    /// Where the fixed-point construction from `node` lands.
    pub fn fixed_point(&self, node: Node) -> Cut {
        walk::core(&self.execution, node).view(&self.execution)
    }

    pub fn core(&self, node: Node) -> &Cut {
        self.outcome.cores().of(node)
    }

    /// The least nonfaulty process. Its core stands for the shared one.
    pub fn reference(&self) -> Process {
        self.run.reference(self.faulty())
    }

    pub fn shared_core(&self, time: Time) -> &Cut {
        self.core(self.reference().at(time))
    }

    /// All that a core might come to hold.
    pub fn facts(&self) -> &[Input] {
        &self.execution.facts
    }

    /// Whether `fact` is one of several that a liar has given for its node.
    pub fn is_contested(&self, fact: &Input) -> bool {
        let is_rival = |other: &&Input| other.node == fact.node && self.flaw(other).is_none();
        !self.run.lies.is_empty()
            && self.flaw(fact).is_none()
            && self.facts().iter().filter(is_rival).count()
                > self.run.inputs_at(fact.node).count().max(1)
    }

    /// Why everyone refuses `fact`, if it is told only in flawed lies.
    pub fn flaw(&self, fact: &Input) -> Option<String> {
        let claim = Claim::Value(fact.value.clone());
        let lies = self.run.lies.iter().filter(|lie| lie.node() == fact.node && lie.claim == claim);
        let flaws: Option<Vec<String>> =
            lies.map(|lie| lie.flaw(self.faulty()).map(flaw_in_words)).collect();
        flaws?.pop().filter(|_| self.run.inputs.binary_search(fact).is_err())
    }

    fn decider(&self) -> Option<&dyn Decider> {
        self.outcome.decider()
    }

    fn chains(&self) -> Option<&dyn Chains> {
        self.outcome.chains()
    }

    /// Under ACCD, when the process of `node` now expects `fact` to enter its core.
    pub fn due(&self, node: Node, fact: &Input) -> Option<Time> {
        self.chains()?.due(&self.execution, node, fact)
    }

    /// Whether the core at `node` holds `fact`.
    pub fn holds(&self, node: Node, fact: &Input) -> bool {
        self.outcome.holds(&self.execution, node, fact)
    }

    /// The first time at which the core of `process` holds `fact`.
    pub fn entry(&self, process: Process, fact: &Input) -> Option<Time> {
        fact.node.time.through(self.run.end()).find(|&time| self.holds(process.at(time), fact))
    }

    pub fn decisions(&self) -> &[Decision] {
        let decide = |process: Process| match self.decider() {
            Some(decider) => (self.run.deadline() <= self.run.end())
                .then(|| decider.decision(process.at(self.run.deadline()))),
            None if self.run.program().is_some() => self.own_decision(process),
            None => self.act(self.run.action?, process),
        };
        self.decisions.get_or_init(|| match self.run.choice() {
            Some(choice) => self.chosen(choice),
            None => self.run.everyone().iter().filter_map(decide).collect(),
        })
    }

    /// What is sent from `node`, if the protocol sends something other than the view.
    pub fn message(&self, node: Node) -> Option<Contents> {
        let sends = node.time < self.run.end()
            && !self.graph().crashed_before(node.time.round_after()).contains(node.process);
        sends.then(|| self.outcome.message(&self.execution, node)).flatten()
    }

    pub fn traffic(&self) -> Option<&Traffic> {
        self.traffic.get_or_init(|| self.outcome.traffic(&self.execution)).as_ref()
    }

    pub fn cell(&self, node: Node) -> Cell {
        let mut cell = Cell::default();
        cell.put("process", Datum::Process(node.process));
        cell.put("view", Datum::Cut(self.view(node)));
        cell.put("core", Datum::Cut(self.core(node).clone()));
        self.outcome.describe(&self.execution, node, &mut cell);
        if let Some(message) = self.message(node) {
            cell.put("message", Datum::Message(message));
        }
        if self.is_unreliable(node.process) {
            cell.put("unreliable", Datum::Flag(true));
        }
        cell
    }
}
