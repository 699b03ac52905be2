//! What the textbook's protocols share. They keep no core: they decide once, at a fixed time.

use corescope_model::notation::{shorten, shown};
use corescope_model::{Edge, Node, Process, ProcessSet, Round, Time, names};

use super::Outcome;
use crate::action::{Decision, Moment};
use crate::cell::Cell;
use crate::cores::Cores;
use crate::execution::Execution;
use crate::story::{Beat, Mark, Story};
use crate::trace::Trace;

pub(crate) trait Decider: Send + Sync {
    /// The state at `node`, short enough to write on the grid.
    fn label(&self, node: Node) -> String;

    /// What the protocol has the process send from `node`.
    fn sends(&self, node: Node) -> Option<String>;

    /// Asked only of a run that reaches the deadline.
    fn decision(&self, execution: &Execution, process: Process) -> Decision;

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell);

    /// Every process's working in the round that ends at `time`.
    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row>;

    fn story(&self, execution: &Execution, node: Node) -> Story;

    /// When agreement on ConCon's core is reached against the same failures.
    fn rival(&self, _execution: &Execution) -> Option<Time> {
        None
    }
}

/// One quantity at every process.
pub struct Row {
    pub name: String,
    pub cells: Vec<Vec<Entry>>,
}

/// A value, which may have come in a lie.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub text: String,
    pub is_lie: bool,
}

impl Row {
    pub(super) fn of(
        execution: &Execution,
        name: String,
        text: impl Fn(Process) -> String,
    ) -> Self {
        let cell = |process| vec![Entry { text: text(process), is_lie: false }];
        Self { name, cells: execution.run.everyone().iter().map(cell).collect() }
    }
}

struct Deciding(Cores, Box<dyn Decider>);

pub(super) fn outcome(execution: &Execution, decider: impl Decider + 'static) -> Box<dyn Outcome> {
    Box::new(Deciding(Cores::none(&execution.run), Box::new(decider)))
}

impl Outcome for Deciding {
    fn cores(&self) -> &Cores {
        &self.0
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        self.1.describe(execution, node, cell);
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        let deadline = execution.run.deadline();
        let mut story = self.1.story(execution, node.process.at(node.time.min(deadline)));
        if node.time > deadline {
            story.beats.drain(..story.beats.len() - 1);
            story.beats[0].sentence =
                format!("The protocol ended at time {deadline}, and nothing more is sent.");
        }
        story
    }

    fn decider(&self) -> Option<&dyn Decider> {
        Some(&*self.1)
    }
}

/// A set of values, as "{0, 1}".
pub(super) fn braces<'a>(values: impl Iterator<Item = &'a str>) -> String {
    let mut values: Vec<String> = values.map(|value| shorten(value, 12)).collect();
    if values.len() > 8 {
        values.splice(6.., ["…".into()]);
    }
    format!("{{{}}}", values.join(", "))
}

/// The beat in which the messages of the round that ends at `node` travel.
pub(super) fn exchange(line: usize, node: Node, working: String, sentence: String) -> Beat {
    Beat::new(line, working, sentence, vec![Mark::Messages(node.time.round_before())])
}

impl Trace {
    /// The state at `node`, for protocols that write it on the grid.
    pub fn label(&self, node: Node) -> Option<String> {
        let decider = self.decider().filter(|_| node.time <= self.run().deadline())?;
        Some(decider.label(node))
    }

    /// What the sender of `edge` would say if it were honest, where that is short.
    pub fn truth(&self, edge: Edge) -> Option<String> {
        self.decider().filter(|_| edge.round.end() <= self.run().deadline())?.sends(edge.tail())
    }

    /// The processes that have something to send in `round`.
    pub fn speakers(&self, round: Round) -> ProcessSet {
        let everyone = self.run().everyone();
        let speaks = |&from: &Process| self.truth(Edge { round, from, to: from }).is_some();
        if self.decider().is_none() { everyone } else { everyone.iter().filter(speaks).collect() }
    }

    pub fn ledger(&self, time: Time) -> Vec<Row> {
        let time = time.min(self.run().deadline());
        self.decider().map(|decider| decider.ledger(&self.execution, time)).unwrap_or_default()
    }

    /// The outcome in a sentence.
    pub(crate) fn verdict(&self, decider: &dyn Decider) -> Moment {
        let (deadline, nonfaulty) = (self.run().deadline(), self.execution.nonfaulty());
        let Some(first) = self.decision(self.reference()) else {
            let sentence = format!("The run ends before time {deadline}, when they would decide.");
            return Moment { flag: None, baseline: None, sentence };
        };
        let made = self.decisions().iter().filter(|it| nonfaulty.contains(it.process));
        let camps = crate::cores::gather(made.map(|it| (&it.value, ProcessSet::only(it.process))));
        let (flag, mut sentence) = if camps.len() == 1 {
            (first.deed(), format!("The nonfaulty {} at time {deadline}.", first.deed()))
        } else {
            let camps =
                camps.iter().map(|(value, camp)| format!("{} at {}", shown(value), names(*camp)));
            (
                "split".into(),
                format!(
                    "The nonfaulty split: {}.",
                    camps.take(4).collect::<Vec<_>>().join(", but ")
                ),
            )
        };
        if let Some(time) = decider.rival(&self.execution) {
            sentence += &format!(" Agreement on ConCon's core comes at time {time}.");
        }
        Moment { flag: Some((deadline, flag)), baseline: None, sentence }
    }
}
