//! What is said about the walk along neighbouring inputs.

use super::Neighbours;
use crate::catalogue::flp::valence::{Explorer, Valence};
use crate::text::{Narration, Notes};

pub(super) fn narration(walk: Neighbours, link: usize, explorer: &mut Explorer) -> Narration {
    if link == 0 {
        return Narration {
            heading: "The first lemma".into(),
            sentence:
                "000 is 0-valent and 111 is 1-valent. Step forward to change one input at a time."
                    .into(),
        };
    }
    Narration {
        heading: format!("From {} to {}", walk.start(link - 1).digits(), walk.start(link).digits()),
        sentence: reasoning(walk, &walk.valences(explorer), link),
    }
}

pub(super) fn notes(walk: Neighbours) -> Notes {
    Notes {
        claim: Some("A protocol that can decide both values, and survives one crash, has inputs from which both are still open."),
        rules: walk.0.rules(),
        depths: None,
        footnote: "The proof: if no start were bivalent, a 0-valent one would lie next to a 1-valent one. But without the process at which they differ, both end alike. The badges come from trying every schedule.".into(),
        legend: Valence::LEGEND,
    }
}

/// What becomes of the others, who make this `decision`, while one process is silent.
pub(super) fn ending(decision: Option<bool>) -> String {
    match decision {
        Some(bit) => format!("the others decide {}", u8::from(bit)),
        None => "the others wait for ever".into(),
    }
}

fn reasoning(walk: Neighbours, valences: &[Valence], link: usize) -> String {
    let silent = Neighbours::changed_by(link);
    let Some(bit) = walk.decision(link).map(u8::from) else {
        let escape = if valences[link - 1] == valences[link] {
            ""
        } else {
            " Only so can 0-valent lie next to 1-valent."
        };
        return format!(
            "Without {silent} the others wait for ever: this protocol does not survive a crash.{escape}"
        );
    };
    let bivalent = [link, link - 1].into_iter().find(|&place| valences[place] == Valence::Bivalent);
    let conclusion = match bivalent {
        Some(place) => {
            format!("{} can also reach {}, so it is bivalent.", walk.start(place).digits(), 1 - bit)
        }
        None => format!("Neither can reach {}.", 1 - bit),
    };
    format!(
        "Without {silent} the others cannot tell these apart, and decide {bit} from both. {conclusion}"
    )
}
