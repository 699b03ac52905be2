//! ACCI, from Mizrahi and Moses, "Continuous Consensus with Ambiguous Failures", section 3.

use corescope_model::notation::count;
use corescope_model::{Conflicts, ProcessSet, names};

use super::signed;
use super::signed::Rule;
use crate::protocol::Protocol;
use crate::story::{Line, Tone};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "acci",
    title: "ACCI",
    summary: "Each process that the core convicts saves one signature.",
    pseudocode: &[
        signed::SEND,
        Line {
            tone: Tone::Bad,
            code: "repeat until B is stable:\n   grow B by any with over t − |B| conflicts outside B",
        },
        Line { tone: Tone::Good, code: "   accept each chain with |D − B| > t − |B|" },
        signed::JOIN,
    ],
    unmet_precondition: |env, _| signed::precondition(env, 2),
    ..signed::family(|execution, options| {
        signed::execute(execution, options, &RULE, PROTOCOL.pseudocode)
    })
};

static RULE: Rule = Rule {
    waits: false,
    suspects: |conflicts, t| vec![convicted(conflicts, t)],
    verdict: |conflicts, t, signers| {
        let bad = convicted(conflicts, t);
        let among = if bad.is_empty() { "" } else { " outside B" };
        signed::too_many(signers - bad, among, "t − |B|", t.saturating_sub(bad.len()))
    },
    survey: Some(|conflicts, t| {
        let bad = convicted(conflicts, t);
        let needed = count(t + 1 - bad.len(), "signer");
        let outside = if bad.is_empty() { "" } else { " outside B" };
        (
            format!("the graph convicts {}:  B = {bad}", names(bad)),
            format!("convicts {}, so a chain needs {needed}{outside}", names(bad)),
        )
    }),
};

/// B: a process with more accusers than can be faulty is faulty itself.
fn convicted(conflicts: &Conflicts, t: usize) -> ProcessSet {
    let mut bad = ProcessSet::EMPTY;
    while let Some(z) =
        (conflicts.everyone() - bad).iter().find(|&z| (conflicts.of(z) | bad).len() > t)
    {
        bad = bad.with(z);
    }
    bad
}
