//! VC-CC, from Mizrahi and Moses, "Continuous Consensus with Ambiguous Failures", section 3.

use corescope_model::notation::count;
use corescope_model::{Conflicts, ProcessSet};

use super::signed;
use super::signed::Rule;
use crate::protocol::Protocol;
use crate::story::{Line, Tone};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "vc-cc",
    title: "VC-CC",
    summary: "Accept a chain as soon as its signers cannot all be faulty.",
    pseudocode: &[
        signed::SEND,
        Line {
            tone: Tone::Bad,
            code: "repeat until the conflict graph is stable:\n   C ← those in every cover of at most t",
        },
        Line {
            tone: Tone::Good,
            code: "   accept if |D − C| > t − |C|, or |D| > t − b,\n   b being the minimum cover without D",
        },
        signed::JOIN,
    ],
    unmet_precondition: |env, _| signed::precondition(env, 3),
    ..signed::family(|execution, options| {
        signed::execute(execution, options, &RULE, PROTOCOL.pseudocode)
    })
};

static RULE: Rule = Rule {
    waits: false,
    // |D| > t - b says that no cover of at most t holds D. The test on C implies it.
    suspects: |conflicts, t| conflicts.covers(ProcessSet::EMPTY, t),
    verdict: |conflicts, t, signers| {
        let certain = conflicts.certain(t);
        if !certain.is_empty() && (signers | certain).len() > t {
            signed::too_many(
                signers - certain,
                " outside C",
                "t − |C|",
                t.saturating_sub(certain.len()),
            )
        } else {
            signed::too_many(
                signers,
                "",
                "t − b",
                t.saturating_sub(least_cover(conflicts, signers)),
            )
        }
    },
    survey: Some(|conflicts, t| {
        let least = least_cover(conflicts, ProcessSet::EMPTY);
        let finding = match least {
            0 => "proves no failure".into(),
            _ => format!(
                "proves at least {}, so signers with no conflict count for more",
                count(least, "failure")
            ),
        };
        let working = match (count(least, "failure"), conflicts.certain(t)) {
            (failures, ProcessSet::EMPTY) => format!("the graph proves {failures}"),
            (failures, certain) => {
                format!("the graph proves {failures}, and convicts C = {certain}")
            }
        };
        (working, finding)
    }),
};

/// The size of a minimum cover of the graph without `removed`.
fn least_cover(conflicts: &Conflicts, removed: ProcessSet) -> usize {
    conflicts.minimum_covers(removed)[0].len() - removed.len()
}
