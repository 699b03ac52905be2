//! A run, executed by its protocol.

use std::sync::OnceLock;

use corescope_model::notation::count;
use corescope_model::{Claim, Cut, Graph, Input, Model, Node, Process, ProcessSet, Round, Time};

use super::{action, properties};
use crate::action::{Choice, Decision};
use crate::cell::Cell;
use crate::execution::Execution;
use crate::properties::{Check, Property};
use crate::protocols::deciding::Decider;
use crate::protocols::signed::Signed;
use crate::protocols::{Outcome, concon, fixed_point};
use crate::run::Run;
use crate::story::{Beat, Line, Story, Tone};
use crate::traffic::{Contents, Traffic};
use crate::wording::flaw_in_words;

pub struct Trace {
    pub(crate) execution: Execution,
    outcome: Box<dyn Outcome>,
    decisions: OnceLock<Vec<Decision>>,
    checks: OnceLock<Vec<Check>>,
    traffic: OnceLock<Option<Traffic>>,
}

impl Trace {
    pub fn new(run: Run) -> Self {
        let execution = Execution::new(run);
        let outcome = (execution.run.protocol.execute)(&execution);
        Self {
            execution,
            outcome,
            decisions: OnceLock::new(),
            checks: OnceLock::new(),
            traffic: OnceLock::new(),
        }
    }

    pub fn run(&self) -> &Run {
        &self.execution.run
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
            |m: usize| self.run().blamed_in((time - m as i32).round_after(), time.round_before());
        self.run().window.map_or(self.faulty(), in_window)
    }

    /// Whether `process` may lack the views from which its core is computed.
    pub fn is_unreliable(&self, process: Process) -> bool {
        self.run().model == Model::Informed && self.faulty().contains(process)
    }

    pub fn is_clean(&self, round: Round) -> bool {
        concon::is_clean(&self.execution, round)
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
        fixed_point::core(&self.execution, node).view(&self.execution)
    }

    pub fn core(&self, node: Node) -> &Cut {
        self.outcome.cores().of(node)
    }

    /// The least nonfaulty process. Its core stands for the shared one.
    pub fn reference(&self) -> Process {
        self.run().reference(self.faulty())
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
        let here = || {
            self.facts()
                .iter()
                .filter(|other| other.node == fact.node && self.flaw(other).is_none())
        };
        !self.run().lies.is_empty()
            && self.flaw(fact).is_none()
            && here().count() > self.run().inputs_at(fact.node).count().max(1)
    }

    /// Why everyone refuses `fact`, if it is told only in flawed lies.
    pub fn flaw(&self, fact: &Input) -> Option<String> {
        let claim = Claim::Value(fact.value.clone());
        let lies =
            self.run().lies.iter().filter(|lie| lie.node() == fact.node && lie.claim == claim);
        let flaws: Option<Vec<String>> =
            lies.map(|lie| lie.flaw(self.faulty()).map(flaw_in_words)).collect();
        flaws?.pop().filter(|_| self.run().inputs.binary_search(fact).is_err())
    }

    pub(crate) fn decider(&self) -> Option<&dyn Decider> {
        self.outcome.decider()
    }

    pub(crate) fn signed(&self) -> Option<&Signed> {
        self.outcome.signed()
    }

    /// Under ACCD, when the process of `node` now expects `fact` to enter its core.
    pub fn due(&self, node: Node, fact: &Input) -> Option<Time> {
        self.signed()?.due(&self.execution, node, fact)
    }

    /// Whether the core at `node` holds `fact`.
    pub fn holds(&self, node: Node, fact: &Input) -> bool {
        self.outcome.holds(&self.execution, node, fact)
    }

    /// The first time at which the core of `process` holds `fact`.
    pub fn entry(&self, process: Process, fact: &Input) -> Option<Time> {
        fact.node.time.through(self.run().end()).find(|&time| self.holds(process.at(time), fact))
    }

    pub fn decisions(&self) -> &[Decision] {
        let decide = |process| match self.decider() {
            Some(decider) => (self.run().deadline() <= self.run().end())
                .then(|| decider.decision(&self.execution, process)),
            None => self.run().action?.decide(self, process),
        };
        self.decisions.get_or_init(|| self.run().everyone().iter().filter_map(decide).collect())
    }

    /// What is sent from `node`, if the protocol sends something other than the view.
    pub fn message(&self, node: Node) -> Option<Contents> {
        let sends = node.time < self.run().end()
            && !self.graph().crashed_before(node.time.round_after()).contains(node.process);
        sends.then(|| self.outcome.message(&self.execution, node)).flatten()
    }

    pub fn traffic(&self) -> Option<&Traffic> {
        self.traffic.get_or_init(|| self.outcome.traffic(&self.execution)).as_ref()
    }

    pub fn cell(&self, node: Node) -> Cell {
        let mut cell = Cell::new(node.process, self.view(node), self.core(node).clone());
        cell.unreliable = self.is_unreliable(node.process);
        cell.message = self.message(node);
        self.outcome.describe(&self.execution, node, &mut cell);
        cell
    }

    /// How the process of `node` spends the round that ends there.
    pub fn story(&self, node: Node) -> Story {
        let mut story = self.caveated(node, self.outcome.story(&self.execution, node));
        if let Some(choice) = self.run().action {
            let line = story.pseudocode.len();
            story.pseudocode.push(Line { tone: Tone::View, code: choice.rule() });
            let now = self.decision(node.process).filter(|decision| decision.time == node.time);
            story.beats.extend(now.map(|decision| self.acting(line, choice, decision)));
        }
        story
    }

    fn acting(&self, line: usize, choice: Choice, decision: &Decision) -> Beat {
        let Decision { process, time, ref value, .. } = *decision;
        let reason = if choice == Choice::FiringSquad {
            format!("“start” is in the core, so {process} fires")
        } else {
            let (zeros, ones) = action::votes(self, process.at(time));
            let given = self.facts().iter().filter(|it| {
                it.node.time == Time::START
                    && choice.words(Time::START).contains(&it.value.as_str())
            });
            let default = if given.count() < self.run().n { " (a missing one is 0)" } else { "" };
            format!(
                "The core holds {} for 0{default} and {ones} for 1, so {process} decides {value}",
                count(zeros, "vote")
            )
        };
        let comparison = self.moment().map(|moment| moment.sentence).unwrap_or_default();
        Beat::new(line, decision.deed(), format!("{reason}. {comparison}"), Vec::new())
    }

    /// The fixed-point construction from `node`, set against ConCon's core.
    pub fn walk(&self, node: Node) -> Story {
        self.caveated(node, fixed_point::story::walk(&self.execution, node))
    }

    fn caveated(&self, node: Node, mut story: Story) -> Story {
        if self.is_unreliable(node.process) && node.time > Time::START {
            let beat = story.last_beat();
            beat.working += " (unreliable)";
            beat.sentence +=
                &format!(" Unreliable: the faulty {} may lack these views.", node.process);
        }
        story
    }

    pub fn check(&self) -> &[Check] {
        self.checks.get_or_init(|| {
            properties::check(
                &self.execution,
                self.outcome.cores(),
                self.signed().map_or(&[], Signed::records),
                self.decisions(),
            )
        })
    }

    /// All that the run can be held to, on request or not.
    pub fn properties(&self) -> Vec<Property> {
        let optimality = (!self.run().protocol.decides()).then_some(Property::Optimality);
        self.check().iter().map(|check| check.property).chain(optimality).collect()
    }

    /// Holds the cores to `common`, the exact common knowledge at the first few times.
    pub fn optimality(&self, common: &[Cut]) -> Check {
        properties::optimality(&self.execution, self.outcome.cores(), common)
    }

    /// Set when the run breaks the protocol's precondition, so that its promises may fail.
    pub fn warning(&self) -> Option<String> {
        let protocol = self.run().protocol;
        let need = (protocol.unmet_precondition)(self.run())?;
        Some(format!("{} assumes {need}. Its guarantees may fail.", protocol.title))
    }

    /// That, and a note on any inputs that the protocol does not read.
    pub fn warnings(&self) -> Vec<String> {
        let run = self.run();
        let unread =
            run.inputs.iter().filter(|input| run.protocol.decides() && !run.starts_with(input));
        let unread = Some(unread.count()).filter(|&unread| unread > 0).map(|unread| {
            format!(
                "{} reads one value a process, at time 0, and ignores {}.",
                run.protocol.title,
                count(unread, "other input")
            )
        });
        self.warning().into_iter().chain(unread).collect()
    }
}
