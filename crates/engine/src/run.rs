//! A run: the system's sizes, and what the adversary chose. Every `Run` is legal in its model.

use std::fmt;
use std::sync::Arc;

use crate::losses::{Loss, Losses};
use crate::{
    Choice, Edge, Lie, Model, Node, Options, Process, ProcessSet, Protocol, Round, Savings, Time,
};

pub const MIN_PROCESSES: usize = 2;
pub const MAX_PROCESSES: usize = 64;
pub const MAX_ROUNDS: usize = 2000;

/// Something that happens at a node and that the processes should come to share.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub struct Input {
    #[serde(flatten)]
    pub node: Node,
    pub value: String,
}

#[derive(Clone, PartialEq)]
pub struct Run {
    pub(crate) title: String,
    pub(crate) n: usize,
    pub(crate) t: usize,
    pub(crate) model: Model,
    pub(crate) protocol: &'static Protocol,
    /// The m of `interval`, and only of that model.
    pub(crate) window: Option<usize>,
    pub(crate) action: Option<Choice>,
    /// Under an ambiguous model, the faulty processes if the author has named them.
    pub(crate) declared: Option<ProcessSet>,
    pub(crate) savings: Savings,
    pub(crate) options: Options,
    /// Sorted, and only under the Byzantine models.
    pub(crate) lies: Arc<Vec<Lie>>,
    /// Sorted by time, process and value.
    pub(crate) inputs: Arc<Vec<Input>>,
    /// Under `crash`, only each sender's crash round.
    pub(crate) losses: Losses,
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_json())
    }
}

impl Run {
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The number of processes.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The most processes that may be faulty.
    pub fn t(&self) -> usize {
        self.t
    }

    pub fn rounds(&self) -> usize {
        self.losses.rounds()
    }

    pub fn model(&self) -> Model {
        self.model
    }

    pub fn protocol(&self) -> &'static Protocol {
        self.protocol
    }

    pub fn window(&self) -> Option<usize> {
        self.window
    }

    pub fn action(&self) -> Option<Choice> {
        self.action
    }

    pub fn savings(&self) -> Savings {
        self.savings
    }

    pub fn lies(&self) -> &[Lie] {
        &self.lies
    }

    pub fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    /// The inputs at times `first` to `last`.
    pub fn inputs_between(&self, first: Time, last: Time) -> &[Input] {
        let from = &self.inputs[self.inputs.partition_point(|input| input.node.time < first)..];
        &from[..from.partition_point(|input| input.node.time <= last)]
    }

    pub fn inputs_at(&self, node: Node) -> impl Iterator<Item = &Input> {
        self.inputs_between(node.time, node.time).iter().filter(move |input| input.node == node)
    }

    /// The set P of the papers.
    pub fn everyone(&self) -> ProcessSet {
        ProcessSet::first(self.n)
    }

    /// Those that the properties speak of. Where processes recover, that is everyone.
    pub(crate) fn nonfaulty(&self, faulty: ProcessSet) -> ProcessSet {
        if self.model == Model::Interval { self.everyone() } else { self.everyone() - faulty }
    }

    pub(crate) fn reference(&self, faulty: ProcessSet) -> Process {
        self.nonfaulty(faulty).least().expect("t < n leaves a nonfaulty process")
    }

    pub fn end(&self) -> Time {
        Time(self.rounds() as i32)
    }

    pub fn times(&self) -> impl DoubleEndedIterator<Item = Time> + Clone + use<> {
        Time::START.through(self.end())
    }

    pub(crate) fn each_round(&self) -> impl DoubleEndedIterator<Item = Round> + use<> {
        Round::FIRST.through(self.end().round_before())
    }

    pub fn has(&self, node: Node) -> bool {
        self.everyone().contains(node.process) && node.time <= self.end()
    }

    /// The process that people call `number`, if the run has it.
    pub fn process(&self, number: i64) -> Option<Process> {
        (1..=self.n as i64).contains(&number).then(|| Process::at_index(number as usize - 1))
    }

    /// The message with these numbers, if the run has it.
    pub fn edge(&self, round: i64, from: i64, to: i64) -> Option<Edge> {
        let (from, to) = (self.process(from)?, self.process(to)?);
        let exists = from != to && (1..=self.rounds() as i64).contains(&round);
        exists.then_some(Edge { round: Round(round as i32), from, to })
    }

    /// Every message, by round, sender and receiver.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = Edge> + use<> {
        let n = self.n;
        let edge = move |index: usize| Edge {
            round: Round((index / (n * n)) as i32 + 1),
            from: Process::at_index(index / n % n),
            to: Process::at_index(index % n),
        };
        (0..self.rounds() * n * n).map(edge).filter(|edge| edge.from != edge.to)
    }

    /// This run with other failures, if they are legal. A row is a round, a sender, those who miss
    /// its message, and those of them who are to blame.
    pub fn with_failures(
        &self,
        rows: impl Iterator<Item = (Round, Process, ProcessSet, ProcessSet)>,
        declared: Option<ProcessSet>,
    ) -> Option<Self> {
        let mut run = self.clone();
        run.clear();
        run.declared = declared;
        rows.for_each(|(round, from, to, deaf)| run.losses.set(round, Loss { from, to, deaf }));
        run.normalise();
        run.validate().is_ok().then_some(run)
    }

    pub fn with_inputs(&self, inputs: Vec<Input>) -> Self {
        let mut run = Self { inputs: Arc::new(inputs), ..self.clone() };
        run.normalise();
        run
    }

    /// This run with other traitors and lies, if they are legal.
    pub fn with_lies(&self, faulty: ProcessSet, lies: Vec<Lie>) -> Option<Self> {
        let mut run = self.clone();
        run.clear();
        (run.declared, run.lies) = (Some(faulty), lies.into());
        run.normalise();
        run.validate().is_ok().then_some(run)
    }

    /// A crashed process is still computed, but nothing that it does counts any more.
    pub fn has_crashed(&self, node: Node) -> bool {
        self.crash_round(node.process).is_some_and(|round| round.end() <= node.time)
    }

    pub(crate) fn crash_round(&self, process: Process) -> Option<Round> {
        if self.model != Model::Crash {
            return None;
        }
        self.losses.iter().find(|(_, loss)| loss.from == process).map(|(round, _)| round)
    }

    /// Puts the run in its one canonical form, so that equal executions compare equal.
    pub(crate) fn normalise(&mut self) {
        self.fit_options();
        if !self.inputs.is_sorted_by(|a, b| a < b) {
            let inputs = Arc::make_mut(&mut self.inputs);
            inputs.sort();
            inputs.dedup();
        }
        if !self.lies.is_sorted_by(|a, b| a < b) {
            let lies = Arc::make_mut(&mut self.lies);
            lies.sort();
            lies.dedup();
        }
        if self.model == Model::Byzantine {
            self.merge_lies();
        }
        if self.model != Model::Informed {
            self.losses.blame_all(self.model == Model::ReceiveOmission);
        }
        if self.model == Model::Crash {
            let mut crashed = ProcessSet::EMPTY;
            self.losses.retain(|_, loss| {
                let implied = crashed.contains(loss.from);
                crashed = crashed.with(loss.from);
                if implied { ProcessSet::EMPTY } else { loss.to }
            });
        }
    }
}
