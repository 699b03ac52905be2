//! What the picture of the initially dead contains.

use corescope_model::{Process, ProcessSet};

use super::{DECIDING, InitiallyDead, LEARNING, moves};
use crate::catalogue::inboxes::{Cell, Inbox, Inboxes, Receipt};

/// The diagram of the initially dead shows their inboxes, and the graph of who heard whom first.
pub struct InitiallyDeadDiagram {
    pub inboxes: Inboxes,
    /// The graph's edges: for each process, those that it heard first.
    pub heard: Vec<Vec<Process>>,
    /// The initial clique, which is empty until the step at which it decides.
    pub clique: ProcessSet,
}

pub(super) fn diagram(system: &InitiallyDead, step: usize) -> InitiallyDeadDiagram {
    let rows = system.everyone().iter().map(|to| inbox(system, to, step)).collect();
    InitiallyDeadDiagram {
        inboxes: Inboxes { rows },
        heard: system.heard.clone(),
        clique: if step == DECIDING { system.initial_clique() } else { ProcessSet::EMPTY },
    }
}

fn inbox(system: &InitiallyDead, to: Process, step: usize) -> Inbox {
    let is_dead = system.dead.contains(to);
    let senders = if is_dead { ProcessSet::EMPTY } else { system.alive().without(to) };
    let cell = |from| {
        if system.heard[to.index()].contains(&from) {
            return Cell { from, receipt: Receipt::Direct, on_click: None };
        }
        let is_known = step >= LEARNING && system.ancestors(to).contains(from);
        let receipt = if is_known { Receipt::Relayed } else { Receipt::Missing };
        Cell { from, receipt, on_click: Some(moves::hasten(system, from, to, step)) }
    };
    Inbox {
        process: to,
        input: system.ones.contains(to),
        flip_input: moves::flip_input(system, to, step),
        is_dead,
        cells: senders.iter().map(cell).collect(),
        decision: if step == DECIDING { system.decision(to) } else { None },
        status: if is_dead { "dead" } else { "" },
        is_new: false,
    }
}
