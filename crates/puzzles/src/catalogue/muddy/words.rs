//! What is said about the muddy children.

use corescope_model::notation::{count, grouped, list};

use super::Muddy;
use crate::text::{DepthRow, DepthTable, LegendEntry, Narration, Notes, Rules, Swatch};
use crate::worlds::{Depth, Turn, Worlds};

pub(super) const CREDIT: &str = "As analysed by Joseph Halpern and Yoram Moses, “Knowledge and Common Knowledge in a Distributed Environment”, 1990.";

const LEGEND: &[LegendEntry] = &[
    LegendEntry::new(Swatch::World, " ", "a possible world"),
    LegendEntry::new(Swatch::Highlight, " ", "the real one"),
    LegendEntry::new(Swatch::Link, "2", "this child cannot tell the two apart"),
];

pub(super) fn narration(puzzle: Muddy, step: usize) -> Narration {
    let turns = puzzle.turns();
    let question = step.saturating_sub(usize::from(puzzle.announce));
    if step == 0 {
        let sentence = at_first(puzzle.depth(&turns[0]));
        Narration { heading: "Before anything is said".into(), sentence }
    } else if question == 0 {
        Narration {
            heading: "The announcement".into(),
            sentence: "“At least one of you is muddy.” The world with no mud falls, and the fact becomes common knowledge.".into(),
        }
    } else {
        let sentence = answers(&turns[step], &turns[step - 1].worlds);
        Narration { heading: format!("Question {question}"), sentence }
    }
}

pub(super) fn notes(puzzle: Muddy, step: usize) -> Notes {
    let worlds = &puzzle.turns()[step].worlds;
    let row = |least: usize| {
        let depth = worlds.depth(puzzle.real(), |world| Muddy::muddy_in(world) >= least);
        DepthRow::new(format!("at least {least}"), depth)
    };
    let (left, all) = (grouped(worlds.remaining().count() as u64), grouped(1 << puzzle.children));
    Notes {
        claim: None,
        rules: Rules::Story("Each child sees every forehead but its own. The parent asks again and again: “Can you prove that you are muddy?” All answer at once.".into()),
        depths: Some(DepthTable {
            fact_heading: "Muddy",
            depth_heading: "“Everyone knows”",
            rows: (1..=puzzle.muddy.len().max(1)).map(row).collect(),
        }),
        footnote: format!(
            "{left} of {all} worlds remain. A fact is k deep if it takes k links to reach a world in which some child does not know it."
        ),
        legend: LEGEND,
    }
}

/// What is known before anything is said, given the `depth` of "someone is muddy".
fn at_first(depth: Depth) -> String {
    match depth {
        Depth::Finite(0) => {
            "One child is muddy and sees no mud, so not everyone knows that someone is.".into()
        }
        Depth::Finite(depth) => format!(
            "Everyone can see that someone is muddy. But “everyone knows” is only {depth} deep."
        ),
        _ => "Nobody is muddy, though no child can be sure of that.".into(),
    }
}

/// What the children answer at `turn`, and what that rules out of the worlds `before` it.
fn answers(turn: &Turn, before: &Worlds) -> String {
    if turn.has_yes() {
        let children = turn.answers.iter().filter(|it| it.yes).map(|it| it.agent + 1);
        return format!(
            "Yes from {}: in every world that they still think possible, they are muddy.",
            list(children)
        );
    }
    let fallen: Vec<usize> =
        before.remaining().filter(|&world| !turn.worlds.is_possible(world)).collect();
    match fallen.first() {
        Some(&world) => format!(
            "All say no. With only {} muddy, someone would have said yes, so {} fall.",
            Muddy::muddy_in(world),
            count(fallen.len(), "world")
        ),
        None => "All say no, as they would in every world. Nothing falls, and the next question will go the same way.".into(),
    }
}
