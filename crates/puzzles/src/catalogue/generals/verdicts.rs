//! Whether the plan is common knowledge. Nothing promises that it will be.

use super::Generals;
use crate::verdict::Verdict;

pub(super) fn verdicts(generals: Generals, step: usize) -> Vec<Verdict> {
    let verdict = Verdict::common_knowledge(generals.depth(generals.time(step)));
    vec![Verdict { promised: false, if_violated: Some("is not reached"), ..verdict }]
}
