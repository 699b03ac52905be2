//! The registry. The page and the command line know a protocol only through its entry here.

mod acc;
mod accd;
mod acci;
mod compact_concon;
mod compact_mt_cc;
pub(crate) mod concon;
pub(crate) mod deciding;
pub(crate) mod fixed_point;
pub(crate) mod flood;
mod floodset;
mod holdings;
mod mt_cc;
mod one_round;
pub(crate) mod queen;
pub(crate) mod signed;
pub(crate) mod trb;
mod uniconcon;
mod vc_cc;

use std::fmt;

use corescope_model::{Input, Model, Node};

use crate::cell::Cell;
use crate::cores::Cores;
use crate::execution::Execution;
use crate::run::Run;
use crate::story::{Line, Story};
use crate::traffic::{Contents, Traffic};

static REGISTRY: &[&Protocol] = &[
    &concon::PROTOCOL,
    &fixed_point::PROTOCOL,
    &uniconcon::PROTOCOL,
    &compact_concon::PROTOCOL,
    &mt_cc::PROTOCOL,
    &compact_mt_cc::PROTOCOL,
    &one_round::PROTOCOL,
    &acc::PROTOCOL,
    &accd::PROTOCOL,
    &acci::PROTOCOL,
    &vc_cc::PROTOCOL,
    &floodset::PROTOCOL,
    &queen::PROTOCOL,
    &trb::PROTOCOL,
];

pub struct Protocol {
    /// The name in run files.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    /// The first is the one that it is best known for.
    pub models: &'static [Model],
    pub pseudocode: &'static [Line],
    /// What the protocol assumes and this run does not give it.
    pub(crate) unmet_precondition: fn(&Run) -> Option<String>,
    pub(crate) goal: Goal,
    /// The rounds within which a nonfaulty view enters the core, or after which all decide.
    pub(crate) delay: fn(&Run) -> usize,
    pub(crate) execute: fn(&Execution) -> Box<dyn Outcome>,
}

/// The problem that a protocol solves, and so the properties that it is held to.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// Accuracy, consistency and completeness, and this much uniformity.
    Core(fn(&Run) -> Uniformity),
    Consensus,
    Broadcast,
}

/// What a protocol promises of the cores of faulty processes.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Uniformity {
    None,
    Weak,
    Full,
}

/// What a protocol computed on one execution.
pub(crate) trait Outcome: Send + Sync {
    fn cores(&self) -> &Cores;

    /// Adds the protocol's own quantities to the cell of `node`.
    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell);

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

    fn decider(&self) -> Option<&dyn deciding::Decider> {
        None
    }

    fn signed(&self) -> Option<&signed::Signed> {
        None
    }

    fn traffic(&self, _execution: &Execution) -> Option<Traffic> {
        None
    }
}

impl Protocol {
    pub fn all() -> &'static [&'static Self] {
        REGISTRY
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        REGISTRY.iter().copied().find(|protocol| protocol.name == name)
    }

    /// Whether it decides once, and keeps no core.
    pub fn decides(&self) -> bool {
        !matches!(self.goal, Goal::Core(_))
    }

    /// Whether it has the options `decide_after` and `resend`.
    pub fn floods(&self) -> bool {
        *self == floodset::PROTOCOL
    }

    /// Whether it has the options `sender` and `consensus`.
    pub fn broadcasts(&self) -> bool {
        matches!(self.goal, Goal::Broadcast)
    }

    /// Whether facts enter its core on chains of signatures.
    pub fn signs(&self) -> bool {
        self.models.contains(&Model::General)
    }

    /// Whether the paper's savings apply to it.
    pub fn saves(&self) -> bool {
        *self == acc::PROTOCOL || *self == accd::PROTOCOL
    }

    pub(crate) fn default_for(model: Model) -> &'static Self {
        let found = REGISTRY.iter().find(|protocol| protocol.models.contains(&model));
        found.expect("every model has a protocol")
    }
}

impl PartialEq for Protocol {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The precondition of all the optimal protocols.
fn two_nonfaulty(run: &Run) -> Option<String> {
    (run.t + 2 > run.n).then(|| format!("t ≤ n − 2, but here n = {} and t = {}", run.n, run.t))
}

fn t_plus_one(run: &Run) -> usize {
    run.t + 1
}
