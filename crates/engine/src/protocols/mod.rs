//! The registry. The page and the command line know a protocol only through its entry here.

pub(crate) mod concon;
pub(crate) mod fixed_point;

use std::fmt;

use crate::cores::Cores;
use crate::execution::Execution;
use crate::{Cell, Line, Model, Node, Run, Story};

static REGISTRY: &[&Protocol] = &[&concon::PROTOCOL, &fixed_point::PROTOCOL];

pub struct Protocol {
    /// The name in run files.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub models: &'static [Model],
    pub pseudocode: &'static [Line],
    /// What the protocol assumes and this run does not give it.
    pub(crate) unmet_precondition: fn(&Run) -> Option<String>,
    /// Whether it promises uniformity. All promise accuracy, consistency and completeness.
    pub(crate) uniform: fn(&Run) -> bool,
    pub(crate) execute: fn(&Execution) -> Box<dyn Outcome>,
}

/// What a protocol computed on one execution.
pub(crate) trait Outcome: Send + Sync {
    fn cores(&self) -> &Cores;

    /// Adds the protocol's own quantities to the cell of `node`.
    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell);

    fn story(&self, execution: &Execution, node: Node) -> Story;
}

impl Protocol {
    pub fn all() -> &'static [&'static Self] {
        REGISTRY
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
