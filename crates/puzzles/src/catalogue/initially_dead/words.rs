//! What is said about consensus with initially dead processes.

use corescope_model::names;
use corescope_model::notation::count;

use super::{HEARING, InitiallyDead, LEARNING};
use crate::text::{LegendEntry, Narration, Notes, Rules, Swatch};

pub(super) const CREDIT: &str = "Michael Fischer, Nancy Lynch and Michael Paterson, “Impossibility of Distributed Consensus with One Faulty Process”, 1985.";

/// The heading of each step.
const HEADINGS: [&str; 3] =
    ["Stage 1: hear a majority", "Stage 2: learn your ancestors", "The initial clique decides"];

const LEGEND: &[LegendEntry] = &[
    LegendEntry::new(Swatch::Failure, "×", "dead"),
    LegendEntry::new(Swatch::Message, "→", "was heard first by"),
    LegendEntry::new(Swatch::Highlight, " ", "the initial clique"),
];

pub(super) fn narration(system: &InitiallyDead, step: usize) -> Narration {
    Narration { heading: HEADINGS[step].into(), sentence: sentence(system, step) }
}

pub(super) fn notes(system: &InitiallyDead) -> Notes {
    Notes {
        claim: Some("Consensus is possible after all, if a majority is alive at the start and nobody dies later."),
        rules: Rules::Steps {
            title: "Each process that is alive".into(),
            steps: vec![
                format!("Send your input to all, and wait for {}: with you, a majority.", count(system.quorum(), "other")),
                "Tell all whom you heard. Wait for the same from each of those, from each that they heard, and so on: your ancestors.".into(),
                "The initial clique is those that are ancestors of all their own ancestors. Decide the majority of its inputs, or 0 on a tie.".into(),
            ],
        },
        depths: None,
        footnote: "A row is what one process receives. A dashed bit is that of a more distant ancestor. Click an empty place to have that message come first, or an input to flip it.".into(),
        legend: LEGEND,
    }
}

fn sentence(system: &InitiallyDead, step: usize) -> String {
    let others = count(system.quorum(), "other");
    let Some(bit) = system.alive().least().and_then(|it| system.decision(it)) else {
        return format!(
            "Each needs to hear from {others}, and too few are alive. They wait for ever."
        );
    };
    match step {
        HEARING => format!(
            "Each hears first from {others}. Nobody can tell the dead from the slow, and nobody needs to."
        ),
        LEARNING => "Each waits for all its ancestors. That is safe: they have all been heard from, and so are alive.".into(),
        _ => {
            let clique = system.initial_clique();
            format!(
                "The initial clique is {}. That is over half of all, so there is no second one. It has {} for 1 and {} for 0, so all decide {}.",
                names(clique),
                count((clique & system.ones).len(), "vote"),
                (clique - system.ones).len(),
                u8::from(bit)
            )
        }
    }
}
