//! What is said about the consecutive numbers.

use corescope_model::notation::list;

use super::Numbers;
use crate::text::{DepthRow, DepthTable, LegendEntry, Narration, Notes, Rules, Swatch};
use crate::worlds::{Answer, Possibility};

pub(super) const CREDIT: &str = "Problem 15.13 of a textbook's chapter on agreement. The ladder of knowledge is from Joseph Halpern and Yoram Moses, “Knowledge and Common Knowledge in a Distributed Environment”, 1990.";

const LEGEND: &[LegendEntry] = &[
    LegendEntry::new(Swatch::World, " ", "a possible world: A's number over B's"),
    LegendEntry::new(Swatch::Highlight, " ", "the real one"),
    LegendEntry::new(Swatch::Link, "A", "cannot tell the two apart"),
];

pub(super) fn narration(numbers: Numbers, step: usize) -> Narration {
    let turns = numbers.turns();
    let Some(&Answer { agent, yes }) = turns[step].answers.first() else {
        return Narration {
            heading: "Before any question".into(),
            sentence: "Each sees one number, and so has at most two worlds in mind.".into(),
        };
    };
    let name = Numbers::NAMES[agent];
    let sentence = if yes {
        let (own, other) = (numbers.0[agent], numbers.0[1 - agent]);
        format!(
            "{name} says yes: only one world is left in which it has {own}, so the other has {other}."
        )
    } else {
        let (now, before) = (&turns[step].worlds, &turns[step - 1].worlds);
        let held = (0..Numbers::SHOWN)
            .filter(|&world| now.possibility(world, before) == Possibility::JustRuledOut)
            .map(|world| Numbers::of(world).0[agent]);
        format!(
            "{name} says no. With {} it could have told, so all learn that it has not.",
            list(held).replace(" and ", " or ")
        )
    };
    Narration { heading: format!("Question {step}"), sentence }
}

pub(super) fn notes(numbers: Numbers, step: usize) -> Notes {
    let worlds = &numbers.turns()[step].worlds;
    let row = |least: usize| {
        let depth = worlds.depth(numbers.real(), |world| Numbers::of(world).low() >= least);
        DepthRow::new(format!("at least {least}"), depth)
    };
    Notes {
        claim: None,
        rules: Rules::Story("A and B hold consecutive numbers from 1, 2, 3…, and each sees only its own. They are asked in turn: “Can you tell the other's number?”".into()),
        depths: Some(DepthTable {
            fact_heading: "Both have",
            depth_heading: "“Everyone knows”",
            rows: (2..=numbers.low().max(2)).map(row).collect(),
        }),
        footnote: "Both lines go on for ever, but they have a beginning: whoever holds 1 can tell at once.".into(),
        legend: LEGEND,
    }
}

/// The label that says what `person` holds.
pub(super) fn holding(numbers: Numbers, person: usize) -> String {
    format!("{} has {}", Numbers::NAMES[person], numbers.0[person])
}
