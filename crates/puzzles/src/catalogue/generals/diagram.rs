//! What the picture of the two generals contains.

use super::{Generals, moves, words};
use crate::catalogue::moves::Move;

/// The generals' diagram shows the messengers, the depth of knowledge after each, and the chain of
/// look-alike runs that bounds that depth.
pub struct GeneralsDiagram {
    /// The time on show.
    pub now: usize,
    /// The time of the last messenger.
    pub end: usize,
    /// Whether the steps have passed the last messenger, and are walking along the chain.
    pub is_proof: bool,
    /// Those who set out, in order, including any after `now`.
    pub messengers: Vec<Messenger>,
    /// The depth of "everyone knows the plan" at each time up to `now`.
    pub depths: Vec<usize>,
    pub chain_caption: &'static str,
    /// The runs of the chain, starting with the real one.
    pub chain: Vec<ChainRun>,
}

/// A crossing is one messenger's journey, which ends at `time`.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub time: usize,
    /// The general who sends him. A is 0.
    pub sender: usize,
    pub is_caught: bool,
}

/// A messenger is a crossing of the real run, which the student can interfere with.
pub struct Messenger {
    pub crossing: Crossing,
    pub message: &'static str,
    pub toggle_caught: Move,
}

/// A chain run is one of the look-alike runs that lead from the real one to one with no plan.
pub struct ChainRun {
    pub label: String,
    pub crossings: Vec<Crossing>,
    /// Whether it is at either end of the link that is being explained.
    pub is_lit: bool,
    /// The general who cannot tell it from the next run, if there is a next.
    pub confused: Option<usize>,
}

pub(super) fn diagram(generals: Generals, step: usize) -> GeneralsDiagram {
    let (now, end) = (generals.time(step), generals.messengers);
    let crossing = |time, lost| Crossing {
        time,
        sender: Generals::sender(time),
        is_caught: lost == Some(time),
    };
    let messenger = |time| Messenger {
        crossing: crossing(time, generals.lost),
        message: words::message(time),
        toggle_caught: moves::toggle_caught(generals, time),
    };
    let (links, shown) = (generals.chain(now), generals.link_shown(step));
    let run = |place: usize| {
        let world = if place == 0 { generals.real(now) } else { links[place - 1].world };
        ChainRun {
            label: words::run_label(place, world),
            crossings: (1..=world.min(now)).map(|time| crossing(time, Some(world))).collect(),
            is_lit: shown.is_some_and(|link| place == link || place == link + 1),
            confused: links.get(place).map(|link| link.agent),
        }
    };
    GeneralsDiagram {
        now,
        end,
        is_proof: shown.is_some(),
        messengers: (1..=generals.lost.unwrap_or(end)).map(messenger).collect(),
        depths: (0..=now).map(|time| generals.chain(time).len().saturating_sub(1)).collect(),
        chain_caption: words::CHAIN_CAPTION,
        chain: (0..=links.len()).map(run).collect(),
    }
}
