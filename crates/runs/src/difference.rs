//! Whether two cores are the same, and if not, what each holds that the other lacks.
//!
//! Equal cuts do not make equal cores. A lie lies in no cut, two runs may give one node other inputs,
//! and with savings a chain may bring in a node beyond the cut.

use std::fmt;

use corescope_model::notation::{count, list};
use corescope_model::{Claim, Input, Node, Time, sorting};

use crate::trace::Trace;

/// Compares the cores of two traces, which may be one and the same.
pub(crate) struct CoreComparison<'a> {
    traces: [&'a Trace; 2],
    /// The facts on which two cores with one cut may differ, sorted.
    doubtful: Vec<(Node, Claim)>,
}

/// What one core holds and another lacks.
pub(crate) struct Surplus<'a> {
    nodes: usize,
    /// Those that do not come with the nodes.
    facts: Vec<&'a (Node, Claim)>,
}

impl<'a> CoreComparison<'a> {
    pub(crate) fn new(ours: &'a Trace, theirs: &'a Trace) -> Self {
        let mut doubtful = Vec::new();
        for (one, other) in [(ours, theirs), (theirs, ours)] {
            let (run, others) = (one.run(), &other.run().inputs);
            let has_chains = one.chains().is_some();
            if has_chains || run.inputs != *others {
                let is_doubtful = |it: &&Input| has_chains || others.binary_search(it).is_err();
                let inputs = run.inputs.iter().filter(is_doubtful);
                doubtful.extend(inputs.map(|it| (it.node, Claim::Value(it.value.clone()))));
            }
            if has_chains {
                doubtful.extend(run.lies.iter().map(|lie| (lie.node(), lie.claim.clone())));
            }
        }
        sorting::sort(&mut doubtful);
        doubtful.dedup();
        Self { traces: [ours, theirs], doubtful }
    }

    /// The surplus of the core at `ours` in the first trace, and of that at `theirs` in the second.
    pub(crate) fn surpluses(&self, ours: Node, theirs: Node) -> [Surplus<'_>; 2] {
        let (ours, theirs) = ((self.traces[0], ours), (self.traces[1], theirs));
        [self.surplus(ours, theirs), self.surplus(theirs, ours)]
    }

    pub(crate) fn differ(&self, ours: Node, theirs: Node) -> bool {
        self.surpluses(ours, theirs).iter().any(|surplus| !surplus.is_empty())
    }

    fn surplus(&self, (one, at): (&Trace, Node), (other, there): (&Trace, Node)) -> Surplus<'_> {
        let (cut, other_cut) = (one.core(at), other.core(there));
        let latest_there = |node: Node| match other.run().everyone().contains(node.process) {
            true => other_cut.latest(node.process),
            false => Time::NONE,
        };
        let nodes = cut.frontier().map(|last| (last.time.0 - latest_there(last).0).max(0) as usize);
        let is_extra = |(node, claim): &&(Node, Claim)| {
            one.holds_claim(at, *node, claim) && !other.holds_claim(there, *node, claim)
        };
        let comes_with_node = |(node, claim): &(Node, Claim)| {
            one.execution().is_true(*node, claim)
                && cut.contains(*node)
                && node.time > latest_there(*node)
        };
        let past = self.doubtful.iter().take_while(|fact| fact.0.time <= at.time);
        let facts = past.filter(is_extra).filter(|fact| !comes_with_node(fact));
        Surplus { nodes: nodes.sum(), facts: facts.collect() }
    }
}

impl Surplus<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        self.nodes == 0 && self.facts.is_empty()
    }

    /// Whether a picture of the two cuts shows all of it.
    pub(crate) fn is_all_nodes(&self) -> bool {
        self.facts.is_empty()
    }
}

/// "3 nodes and “attack”".
impl fmt::Display for Surplus<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes = (self.nodes > 0).then(|| count(self.nodes, "node"));
        let facts = self.facts.iter().map(|(node, claim)| match claim {
            Claim::Value(_) => claim.to_string(),
            Claim::Missed(_) => format!("the claim of {} {claim}", node.process),
        });
        f.write_str(&list(nodes.into_iter().chain(facts)))
    }
}
