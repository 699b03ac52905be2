//! The interface of the protocols whose cores are cuts, such as ConCon.

use corescope_model::{Claim, Execution, Input, Node, Process, Time};

use super::cell::Cell;
use super::traffic::{Contents, Traffic};
use crate::cores::Cores;
use crate::property::{Property, Violation};
use crate::story::{Evidence, Question, Story};

/// What a protocol whose cores are cuts has computed on one execution.
pub trait KeepsCores: Send + Sync {
    fn cores(&self) -> &Cores;

    /// Adds the protocol's own quantities to the cell of `node`.
    fn describe(&self, _execution: &Execution, _node: Node, _cell: &mut Cell) {}

    /// How the process of `node` spends the round that ends there.
    fn story(&self, execution: &Execution, node: Node) -> Story;

    /// Whether the core at `node` holds `input`.
    fn holds(&self, _execution: &Execution, node: Node, input: &Input) -> bool {
        self.cores().of(node).contains(input.node)
    }

    /// All the facts that the core at `node` holds.
    fn held(&self, execution: &Execution, node: Node) -> Vec<Input> {
        execution.facts.iter().filter(|fact| self.holds(execution, node, fact)).cloned().collect()
    }

    /// What is sent from `node`, for protocols that do not send their whole view.
    fn message(&self, _execution: &Execution, _node: Node) -> Option<Contents> {
        None
    }

    fn chains(&self) -> Option<&dyn Chains> {
        None
    }

    fn traffic(&self, _execution: &Execution) -> Option<Traffic> {
        None
    }
}

/// What a protocol can say of its chains of signatures, if facts enter its core on those.
pub trait Chains {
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

    /// Whether the core at `at` holds `claim` about `node`, be it as the truth or as a lie.
    fn holds_claim(&self, execution: &Execution, at: Node, node: Node, claim: &Claim) -> bool;

    /// When the process of `at` now expects `fact` to enter its core, if it counts down.
    fn due(&self, execution: &Execution, at: Node, fact: &Input) -> Option<Time>;

    /// The first violation among the facts that no cut describes.
    fn violation(&self, execution: &Execution, property: Property) -> Option<Violation>;
}

/// The outcome of a protocol that keeps only its cores, and works the rest out again when asked.
pub(crate) struct JustCores {
    pub cores: Cores,
    pub describe: fn(&Execution, Node, &mut Cell),
    pub story: fn(&Execution, &Cores, Node) -> Story,
}

impl KeepsCores for JustCores {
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
