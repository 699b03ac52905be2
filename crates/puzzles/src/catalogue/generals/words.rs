//! What is said about the two generals.

use super::Generals;
use crate::text::{DepthRow, DepthTable, LegendEntry, Narration, Notes, Rules, Swatch};
use crate::worlds::Link;

pub(super) const CREDIT: &str = "Jim Gray, “Notes on Data Base Operating Systems”, 1978. The ladder of knowledge is from Joseph Halpern and Yoram Moses, “Knowledge and Common Knowledge in a Distributed Environment”, 1990.";

pub(super) const CHAIN_CAPTION: &str = "Why it goes no deeper: a chain of look-alike runs";

const LEGEND: &[LegendEntry] = &[
    LegendEntry::new(Swatch::Failure, "×", "caught"),
    LegendEntry::new(Swatch::Highlight, " ", "one level of “everyone knows”"),
    LegendEntry::new(Swatch::Link, "A", "cannot tell these two runs apart"),
];

pub(super) fn narration(generals: Generals, step: usize) -> Narration {
    let time = generals.time(step);
    let Some(link) = generals.link_shown(step) else {
        let heading = format!("Two generals at time {time}");
        return Narration { heading, sentence: news(generals, time) };
    };
    let chain = generals.chain(time);
    let heading = format!("The proof: link {} of {}", link + 1, chain.len());
    Narration { heading, sentence: reasoning(chain[link]) }
}

pub(super) fn notes(generals: Generals, step: usize) -> Notes {
    let row = |time| DepthRow::new(format!("time {time}"), generals.depth(time));
    Notes {
        claim: None,
        rules: Rules::Story("A plans to attack at dawn, and wins only if B attacks too. Each messenger who arrives is answered by one who says so. Any may be caught.".into()),
        depths: Some(DepthTable {
            fact_heading: "After",
            depth_heading: "“Everyone knows” the plan",
            rows: (0..=generals.time(step)).map(row).collect(),
        }),
        footnote: "To attack together, each must be sure that the other will. That takes common knowledge.".into(),
        legend: LEGEND,
    }
}

/// What `messenger` has to say.
pub(super) fn message(messenger: usize) -> &'static str {
    if messenger == 1 { "at dawn!" } else { "got it" }
}

/// The label of `world`, which is at `place` in the chain.
pub(super) fn run_label(place: usize, world: usize) -> String {
    match (place, world) {
        (0, _) => "this run".into(),
        (_, 0) => "no plan".into(),
        _ => format!("#{world} lost"),
    }
}

fn news(generals: Generals, time: usize) -> String {
    let (sender, depth) = (Generals::sender(time), generals.depth(time));
    let (from, to) = (Generals::NAMES[sender], Generals::NAMES[1 - sender]);
    match generals.lost {
        _ if time == 0 => {
            "A has the plan, but B has not heard of it. So not everyone knows.".into()
        }
        Some(lost) if lost == time => format!(
            "Messenger {time} is caught, and {from} cannot tell. The depth stays at {depth}."
        ),
        Some(lost) if lost < time => {
            format!("There is nothing to answer, so nobody sets out. The depth stays at {depth}.")
        }
        _ => format!(
            "Messenger {time} reaches {to}, and “everyone knows” is {depth} deep. But {from} cannot be sure that he arrived."
        ),
    }
}

fn reasoning(Link { agent, world }: Link) -> String {
    let general = Generals::NAMES[agent];
    if Generals::has_plan(world) {
        format!(
            "{general} sees the same if messenger {world} is caught. What is common knowledge in one of these runs is so in the other."
        )
    } else {
        format!(
            "And {general} cannot tell that from a night with no plan. So the plan is not common knowledge in any run of the chain."
        )
    }
}
