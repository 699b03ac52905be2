//! What a student has changed in a task, besides its failures.

use corescope_model::notation::list;
use corescope_protocols::Run;

/// What sets two runs apart, besides their failures and titles.
pub(crate) fn differences(a: &Run, b: &Run) -> Vec<&'static str> {
    let aspects = [
        ((a.n, a.t, a.rounds(), a.window) != (b.n, b.t, b.rounds(), b.window), "sizes"),
        (a.model != b.model, "model"),
        (a.protocol() != b.protocol(), "protocol"),
        ((a.action(), a.options()) != (b.action(), b.options()), "options"),
        (a.inputs != b.inputs, "inputs"),
    ];
    aspects.iter().filter(|aspect| aspect.0).map(|aspect| aspect.1).collect()
}

pub(crate) fn alteration(start: &Run, attempt: &Run, allowed: &[&str]) -> Option<String> {
    let mut changed = differences(start, attempt);
    changed.retain(|aspect| !allowed.contains(aspect));
    (!changed.is_empty()).then(|| format!("The {} must stay as set.", list(changed)))
}
