//! The interface of the protocols that are shown by their states: those of the textbook, and Python.

use corescope_model::{Edge, Execution, Input, Node, Process, ProcessSet, Time};

use super::cell::Cell;
use super::result::ResultKind;
use crate::decision::{Decision, Problem, Voters};
use crate::property::{Property, Violation};
use crate::story::{Entry, Story};

/// What a state machine has computed on one execution. The defaults fit a built-in protocol for
/// consensus. It is asked about no time after its deadline, except by `States::describe`.
pub trait TakesSteps: Send + Sync {
    fn states(&self) -> &dyn States;

    /// What the process of `last` has decided by then. `last` is at the protocol's deadline.
    fn decision(&self, last: Node) -> Option<Decision>;

    /// How the process of `node` spends the round that ends there.
    fn story(&self, execution: &Execution, node: Node) -> Story;

    fn result(&self) -> ResultKind {
        ResultKind::Decisions
    }

    /// Whether it has been computed to the end. If not, there is nothing to judge.
    fn is_finished(&self) -> bool {
        true
    }

    /// The properties that it is checked for.
    fn properties(&self) -> Vec<Property> {
        Property::OF_CONSENSUS.into()
    }

    /// What its decisions are held to. `deadline` is the time at which the protocol ends.
    fn problem(&self, execution: &Execution, deadline: Time) -> Problem {
        Problem::new(execution, Voters::of_consensus(execution.env.model), deadline)
    }

    /// A violation of a property that only the protocol itself can check, such as a user's `check`.
    fn violation(&self, _execution: &Execution, _property: Property) -> Option<Violation> {
        None
    }

    /// The processes to which `node` sends anything, whatever becomes of it.
    fn recipients(&self, execution: &Execution, node: Node) -> ProcessSet {
        let to_itself =
            Edge { round: node.time.round_after(), from: node.process, to: node.process };
        if self.states().sends(to_itself).is_some() {
            execution.env.everyone()
        } else {
            ProcessSet::EMPTY
        }
    }

    /// Whether the core at `node` holds `input`, if its result is a set of facts.
    fn holds(&self, _node: Node, _input: &Input) -> bool {
        false
    }

    /// When agreement on ConCon's core is reached against the same failures, if it is to be compared with that.
    fn rival(&self) -> Option<Time> {
        None
    }
}

/// The local states of such a protocol.
pub trait States {
    /// The state at `node`, short enough to write on the grid.
    fn label(&self, node: Node) -> Option<String>;

    /// What the protocol has its sender put on `edge`.
    fn sends(&self, edge: Edge) -> Option<String>;

    /// Adds the state to the cell of `node`, which may lie after the deadline.
    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell);

    /// Every process's working in the round that ends at `time`.
    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row>;
}

/// A row of the table under the grid: one quantity at every process.
pub struct Row {
    pub name: String,
    pub cells: Vec<Vec<Entry>>,
}

impl Row {
    pub(crate) fn of(
        execution: &Execution,
        name: String,
        text: impl Fn(Process) -> String,
    ) -> Self {
        let cell = |process| vec![Entry { text: text(process), is_lie: false }];
        Self { name, cells: execution.env.everyone().iter().map(cell).collect() }
    }
}
