//! What a protocol has to compute from an execution.

use corescope_model::{Claim, Edge, Execution, Input, Node, Process, ProcessSet, Time};

use super::cell::Cell;
use super::traffic::{Contents, Traffic};
use crate::cores::Cores;
use crate::decision::Decision;
use crate::properties::{Judge, Property, Violation};
use crate::story::{Entry, Evidence, Question, Story};

/// What a protocol computed on one execution.
pub(crate) trait Outcome: Send + Sync {
    fn cores(&self) -> &Cores;

    /// Adds the protocol's own quantities to the cell of `node`.
    fn describe(&self, _execution: &Execution, _node: Node, _cell: &mut Cell) {}

    fn story(&self, execution: &Execution, node: Node) -> Story;

    /// Whether the core at `node` holds `input`.
    fn holds(&self, _execution: &Execution, node: Node, input: &Input) -> bool {
        self.cores().of(node).contains(input.node)
    }

    /// For the cells of protocols whose cores hold facts one by one.
    fn held(&self, execution: &Execution, node: Node) -> Vec<Input> {
        execution.facts.iter().filter(|fact| self.holds(execution, node, fact)).cloned().collect()
    }

    /// What is sent from `node`, for protocols that do not send their whole view.
    fn message(&self, _execution: &Execution, _node: Node) -> Option<Contents> {
        None
    }

    fn decider(&self) -> Option<&dyn Decider> {
        None
    }

    fn states(&self) -> Option<&dyn States> {
        self.decider().map(Decider::states)
    }

    fn chains(&self) -> Option<&dyn Chains> {
        None
    }

    fn traffic(&self, _execution: &Execution) -> Option<Traffic> {
        None
    }
}

/// For the protocols whose facts enter the core on chains of signatures.
pub(crate) trait Chains {
    /// The chain that first put `claim` at `node`, or the node itself, in the core of `holder`.
    fn explain(
        &self,
        execution: &Execution,
        holder: Process,
        node: Node,
        claim: Option<&Claim>,
    ) -> Option<(Evidence, String)>;

    /// The question of how the core at `at` came to hold the conflict between `a` and `b`.
    fn conflict_question(
        &self,
        execution: &Execution,
        at: Node,
        a: Process,
        b: Process,
    ) -> Option<Question>;

    /// When the process of `at` now expects `fact` to enter its core, if it counts down.
    fn due(&self, execution: &Execution, at: Node, fact: &Input) -> Option<Time>;

    /// The first violation among the facts that no cut describes.
    fn violation(&self, execution: &Execution, property: Property) -> Option<Violation>;
}

/// A protocol that keeps no core: it decides once, at its deadline. It is asked about no later time.
pub(crate) trait Decider: Send + Sync + 'static {
    fn states(&self) -> &dyn States;

    /// `node` is at the deadline.
    fn decision(&self, node: Node) -> Decision;

    fn story(&self, execution: &Execution, node: Node) -> Story;

    /// Its properties, each with its violation if it has one.
    fn violations(&self, judge: &Judge) -> Vec<(Property, Option<Violation>)> {
        judge.consensus(judge.usual_voters())
    }

    /// Those whose initial values it reads.
    fn starters(&self, execution: &Execution) -> ProcessSet {
        execution.env.everyone()
    }

    /// When agreement on ConCon's core is reached against the same failures.
    fn rival(&self) -> Option<Time> {
        None
    }

    fn outcome(self, execution: &Execution) -> Box<dyn Outcome>
    where
        Self: Sized,
    {
        Box::new(Deciding { decider: self, cores: Cores::none(&execution.env) })
    }
}

/// The local states of such a protocol.
pub(crate) trait States {
    /// The state at `node`, short enough to write on the grid.
    fn label(&self, node: Node) -> Option<String>;

    /// What the protocol has its sender put on `edge`.
    fn sends(&self, edge: Edge) -> Option<String>;

    /// Unlike the rest, this is asked about every node.
    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell);

    /// Every process's working in the round that ends at `time`.
    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row>;
}

/// One quantity at every process.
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

struct Deciding<D> {
    decider: D,
    cores: Cores,
}

impl<D: Decider> Outcome for Deciding<D> {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        self.decider.states().describe(execution, node, cell);
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        self.decider.story(execution, node)
    }

    fn decider(&self) -> Option<&dyn Decider> {
        Some(&self.decider)
    }
}

/// The outcome of a protocol that keeps only its cores, and works the rest out again when asked.
pub(crate) struct JustCores {
    pub cores: Cores,
    pub describe: fn(&Execution, Node, &mut Cell),
    pub story: fn(&Execution, &Cores, Node) -> Story,
}

impl Outcome for JustCores {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        (self.describe)(execution, node, cell);
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        (self.story)(execution, &self.cores, node)
    }
}
