//! The made-up claims of a run, and who hears of each when.

use corescope_model::{Claim, Conflicts, Execution, Lie, Node, Process, ProcessSet, Time, sorting};

use super::MOST_PROCESSES;

pub(super) const NEVER: Time = Time(i32::MAX);

/// When each process learns of one fact, and when it takes it into its core.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub node: Node,
    /// None stands for all that truly happened at the node.
    pub claim: Option<Claim>,
    /// The lies that tell it and that their receivers do not refuse, with those they reach.
    pub(super) lies: Vec<Lie>,
    pub(super) known: [Time; MOST_PROCESSES],
    pub(super) entry: [Time; MOST_PROCESSES],
}

impl Record {
    pub(super) fn new(node: Node, claim: Option<Claim>) -> Self {
        Self {
            node,
            claim,
            lies: Vec::new(),
            known: [NEVER; MOST_PROCESSES],
            entry: [NEVER; MOST_PROCESSES],
        }
    }

    pub(super) fn known(&self, process: Process) -> Time {
        self.known[process.index()]
    }

    pub(super) fn entry(&self, process: Process) -> Time {
        self.entry[process.index()]
    }

    pub(super) fn knowers(&self, time: Time) -> ProcessSet {
        ProcessSet::first(MOST_PROCESSES)
            .iter()
            .filter(|&process| self.known(process) <= time)
            .collect()
    }

    pub(super) fn accuse(&self, conflicts: &mut Conflicts) {
        if let Some(Claim::Missed(accused)) = self.claim {
            conflicts.add(self.node.process, ProcessSet::only(accused));
        }
    }

    pub(super) fn describe(&self) -> String {
        describe(self.node, self.claim.as_ref())
    }

    /// Fills in who knows it when everyone passes on all they know.
    pub(super) fn flood(&mut self, execution: &Execution) {
        let mut knowers = ProcessSet::EMPTY;
        for round in self.node.time.round_after().through(execution.env.end().round_before()) {
            let relayed = knowers.iter().map(|sender| execution.graph.reached(round, sender));
            let told = self.lies.iter().filter(|lie| lie.round == round).map(|lie| lie.to);
            let reached = relayed.chain(told).fold(knowers, |all, some| all | some);
            (reached - knowers)
                .iter()
                .for_each(|process| self.known[process.index()] = round.end());
            knowers = reached;
        }
    }
}

pub(super) fn describe(node: Node, claim: Option<&Claim>) -> String {
    match claim {
        Some(Claim::Missed(a)) => {
            format!("the claim that {} missed {a} in round {}", node.process, node.time)
        }
        Some(claim) => format!("the claim {claim} of {node}"),
        None => format!("the node of {node}"),
    }
}

/// A record for each claim that some lie tells without being refused, sorted.
pub(super) fn records(execution: &Execution) -> Vec<Record> {
    let mut told: Vec<Lie> = Vec::new();
    for lie in execution.env.lies.iter().filter(|lie| lie.flaw(execution.faulty).is_none()) {
        told.push(Lie { to: lie.to & execution.graph.reached(lie.round, lie.from), ..lie.clone() });
    }
    let order = |a: &Lie, b: &Lie| (a.node(), &a.claim).cmp(&(b.node(), &b.claim));
    sorting::sort_by(&mut told, order);
    let record = |lies: &[Lie]| Record {
        lies: lies.into(),
        ..Record::new(lies[0].node(), Some(lies[0].claim.clone()))
    };
    told.chunk_by(|a, b| order(a, b).is_eq()).map(record).collect()
}
