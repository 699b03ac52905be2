//! What a student has changed in a task.

use corescope_formats::Document;
use corescope_model::notation::list;
use corescope_puzzles::Setup;
use corescope_runs::Run;

pub const FAILURES: &str = "failures";

/// What sets two runs apart, besides their titles.
pub fn differences(a: &Run, b: &Run) -> Vec<&'static str> {
    let measures = |run: &Run| (run.n, run.t, run.budget(), run.rounds(), run.window);
    let sizes = measures(a) != measures(b);
    named(&[
        (sizes, "sizes"),
        // Comparing the whole adversary covers any limit that it has besides the sizes.
        (a.model != b.model || (!sizes && a.adversary() != b.adversary()), "model"),
        (a.protocol() != b.protocol(), "protocol"),
        ((a.action(), a.choice(), a.options()) != (b.action(), b.choice(), b.options()), "options"),
        (a.protocol() == b.protocol() && a.program() != b.program(), "code"),
        (a.inputs != b.inputs, "inputs"),
        (!sizes && (&a.losses, &a.lies, a.faulty()) != (&b.losses, &b.lies, b.faulty()), FAILURES),
    ])
}

/// The same for runs and puzzles alike.
pub(crate) fn changes(a: &Document, b: &Document) -> Vec<&'static str> {
    match (a, b) {
        (Document::Run(a), Document::Run(b)) => differences(a, b),
        (Document::Puzzle(a), Document::Puzzle(b)) => match (&a.setup, &b.setup) {
            (Setup::Generals(a), Setup::Generals(b)) => {
                named(&[(a.messengers != b.messengers, "number of messengers")])
            }
            (Setup::Muddy(a), Setup::Muddy(b)) => named(&[
                (a.children != b.children, "number of children"),
                (a.muddy != b.muddy, "faces"),
                (a.announce != b.announce, "announcement"),
            ]),
            (a, b) => named(&[(a.name() != b.name(), "puzzle")]),
        },
        _ => vec!["protocol"],
    }
}

fn named(aspects: &[(bool, &'static str)]) -> Vec<&'static str> {
    aspects.iter().filter(|aspect| aspect.0).map(|aspect| aspect.1).collect()
}

pub(crate) fn alteration(mut changed: Vec<&str>, allowed: &[&str]) -> Option<String> {
    changed.retain(|aspect| !allowed.contains(aspect));
    (!changed.is_empty()).then(|| format!("The {} must stay as set.", list(changed)))
}
