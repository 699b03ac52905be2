//! What is said about the six who wait for five.

use corescope_model::Process;
use corescope_model::notation::count;

use super::FirstFive;
use crate::text::{LegendEntry, Narration, Notes, Rules, Swatch};

pub(super) const CREDIT: &str = "Problem 15.1 of a textbook's chapter on agreement.";

const LEGEND: &[LegendEntry] = &[
    LegendEntry::new(Swatch::Zero, "0", "the bit 0"),
    LegendEntry::new(Swatch::One, "1", "the bit 1"),
];

pub(super) fn narration(six: FirstFive, step: usize) -> Narration {
    Narration {
        heading: format!("After {}", count(step, "decision")),
        sentence: sentence(six, step),
    }
}

pub(super) fn notes() -> Notes {
    Notes {
        claim: Some("Nobody can wait for all six, since one may have crashed. But a message that is merely slow is left out just the same."),
        rules: Rules::Story("Every process sends its input to all six, itself included. It waits for five messages, and decides their majority.".into()),
        depths: None,
        footnote: "A row is what one process receives. Click a message to make it the last one to arrive, or an input to flip it. Nobody crashes here.".into(),
        legend: LEGEND,
    }
}

fn sentence(six: FirstFive, step: usize) -> String {
    let Some(me) = step.checked_sub(1).map(Process::at_index) else {
        return "All six have sent their inputs. Each will decide before its last message arrives."
            .into();
    };
    if step < FirstFive::N {
        return format!(
            "{me} does not wait for {}. Among its five bits it counts {} for 1, and decides {}.",
            six.late[me.index()],
            six.votes(me),
            u8::from(six.decision(me))
        );
    }
    match six.dissenter() {
        Some(other) => format!(
            "The inputs are tied, so it matters which one is left out: p₁ decides {}, but {other} decides {}.",
            u8::from(!six.decision(other)),
            u8::from(six.decision(other))
        ),
        None => format!("All decide {} this time.", u8::from(six.decision(me))),
    }
}
