//! What the picture of the six who wait for five contains: their inboxes.

use corescope_model::{Process, ProcessSet};

use super::{FirstFive, moves};
use crate::catalogue::inboxes::{Cell, Inbox, Inboxes, Receipt};

pub(super) fn diagram(six: FirstFive, step: usize) -> Inboxes {
    Inboxes {
        rows: ProcessSet::first(FirstFive::N).iter().map(|to| inbox(six, to, step)).collect(),
    }
}

fn inbox(six: FirstFive, to: Process, step: usize) -> Inbox {
    let has_decided = FirstFive::has_decided(to, step);
    let cell = |from| {
        let receipt = if !six.heard(to).contains(from) {
            Receipt::Late
        } else if has_decided {
            Receipt::Direct
        } else {
            Receipt::Missing
        };
        Cell { from, receipt, on_click: Some(moves::delay(six, from, to)) }
    };
    Inbox {
        process: to,
        input: six.ones.contains(to),
        flip_input: moves::flip_input(six, to, step),
        is_dead: false,
        cells: ProcessSet::first(FirstFive::N).iter().map(cell).collect(),
        decision: has_decided.then(|| six.decision(to)),
        status: "waiting",
        is_new: to.number() == step,
    }
}
