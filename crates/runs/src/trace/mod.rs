//! A trace: a run, executed by its protocol.

mod acting;
mod checks;
mod steps;

use std::sync::{Arc, OnceLock};

use corescope_model::{
    Claim, Cut, Execution, Graph, Input, Node, Process, ProcessSet, Round, Time,
};
use corescope_protocols::{
    Cell, Chains, Contents, Datum, Decision, KeepsCores, Outcome, ResultKind, TakesSteps, Traffic,
    Transcript, concon,
};

use crate::properties::Check;
use crate::run::Run;
pub use acting::known;
pub(crate) use acting::{Votes, votes};

/// A run, with all that follows from it: who has seen what, and what the protocol has computed.
///
/// A trace answers questions of fact. Sentences about it are made in `narration`.
pub struct Trace {
    run: Run,
    execution: Execution,
    outcome: Outcome,
    transcript: Option<Arc<Transcript>>,
    /// An empty cut, which `core` returns under a protocol that keeps no cuts.
    empty: Cut,
    decisions: OnceLock<Vec<Decision>>,
    checks: OnceLock<Vec<Check>>,
    traffic: OnceLock<Option<Traffic>>,
}

impl Trace {
    /// Executes `run`. A protocol in Python has the messages' fates, but no states until it is transcribed.
    pub fn new(run: Run) -> Self {
        Self::transcribed(run, None)
    }

    /// The same, with what Python has computed on `run`.
    pub fn transcribed(run: Run, transcript: Option<Arc<Transcript>>) -> Self {
        let execution = Execution::new(run.env.clone());
        Self {
            outcome: run.protocol.execute(&execution, &run.options, transcript.clone()),
            empty: Cut::empty(run.n),
            run,
            execution,
            transcript,
            decisions: OnceLock::new(),
            checks: OnceLock::new(),
            traffic: OnceLock::new(),
        }
    }

    /// The kind of result that the protocol has. One in Python says so only when it is transcribed.
    pub fn result(&self) -> ResultKind {
        self.outcome.result()
    }

    pub(crate) fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    fn keeper(&self) -> Option<&dyn KeepsCores> {
        if let Outcome::Cores(keeper) = &self.outcome { Some(&**keeper) } else { None }
    }

    fn steps(&self) -> Option<&dyn TakesSteps> {
        if let Outcome::Steps(steps) = &self.outcome { Some(&**steps) } else { None }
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
        !self.run.takes_steps()
            && self.run.model.names_the_blame()
            && self.faulty().contains(process)
    }

    pub fn is_clean(&self, round: Round) -> bool {
        concon::is_clean(&self.execution, round)
    }

    pub fn is_spoiled(&self, round: Round) -> bool {
        concon::is_spoiled(&self.execution, round)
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
        corescope_protocols::fixed_point(&self.execution, node).view(&self.execution)
    }

    /// The core at `node`. It is empty unless the protocol's cores are cuts.
    pub fn core(&self, node: Node) -> &Cut {
        self.keeper().map_or(&self.empty, |keeper| keeper.cores().of(node))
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
            lies.map(|lie| lie.flaw(self.faulty()).map(|flaw| flaw.to_string())).collect();
        if self.run.inputs.binary_search(fact).is_ok() { None } else { flaws?.pop() }
    }

    pub(crate) fn chains(&self) -> Option<&dyn Chains> {
        self.keeper()?.chains()
    }

    /// Under ACCD, when the process of `node` now expects `fact` to enter its core.
    pub fn due(&self, node: Node, fact: &Input) -> Option<Time> {
        self.chains()?.due(&self.execution, node, fact)
    }

    /// Whether the core at `node` holds `fact`.
    pub fn holds(&self, node: Node, fact: &Input) -> bool {
        match &self.outcome {
            Outcome::Cores(keeper) => keeper.holds(&self.execution, node, fact),
            Outcome::Steps(steps) => steps.holds(node, fact),
        }
    }

    /// Whether the core at `at` holds `claim` about `node`, which may lie outside the run.
    pub(crate) fn holds_claim(&self, at: Node, node: Node, claim: &Claim) -> bool {
        self.run.has(node)
            && match self.chains() {
                Some(chains) => chains.holds_claim(&self.execution, at, node, claim),
                None => self.core(at).contains(node) && self.execution.is_true(node, claim),
            }
    }

    /// The first time at which the core of `process` holds `fact`.
    pub fn entry(&self, process: Process, fact: &Input) -> Option<Time> {
        fact.node.time.through(self.run.end()).find(|&time| self.holds(process.at(time), fact))
    }

    /// What the processes decide, or else what they do about the run's action or choice.
    pub fn decisions(&self) -> &[Decision] {
        self.decisions.get_or_init(|| match &self.outcome {
            Outcome::Cores(_) => acting::decisions(self),
            Outcome::Steps(_) if self.run.deadline() > self.run.end() => Vec::new(),
            Outcome::Steps(steps) => {
                let last = self.run.everyone().iter().map(|it| it.at(self.run.deadline()));
                last.filter_map(|node| steps.decision(node)).collect()
            }
        })
    }

    pub fn decision(&self, process: Process) -> Option<&Decision> {
        self.decisions().iter().find(|decision| decision.process == process)
    }

    /// What is sent from `node`, if the protocol sends something other than the view.
    pub fn message(&self, node: Node) -> Option<Contents> {
        let sends = node.time < self.run.end()
            && !self.graph().crashed_before(node.time.round_after()).contains(node.process);
        if sends { self.keeper()?.message(&self.execution, node) } else { None }
    }

    pub fn traffic(&self) -> Option<&Traffic> {
        self.traffic.get_or_init(|| self.keeper()?.traffic(&self.execution)).as_ref()
    }

    /// Everything that is computed at `node`.
    pub fn cell(&self, node: Node) -> Cell {
        let mut cell = Cell::default();
        cell.put("process", Datum::Process(node.process));
        cell.put("view", Datum::Cut(self.view(node)));
        cell.put("core", Datum::Cut(self.core(node).clone()));
        match &self.outcome {
            Outcome::Cores(keeper) => keeper.describe(&self.execution, node, &mut cell),
            Outcome::Steps(steps) => steps.states().describe(&self.execution, node, &mut cell),
        }
        if let Some(message) = self.message(node) {
            cell.put("message", Datum::Message(message));
        }
        if self.is_unreliable(node.process) {
            cell.put("unreliable", Datum::Flag(true));
        }
        cell
    }
}
