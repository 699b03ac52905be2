//! What the small second picture of FLP contains.

use super::commuting::Swap;
use super::configuration::Event;
use super::position::Position;
use super::valence::{Explorer, Valence};

/// The histogram has a bar for at least this many rounds.
const LEAST_BARS: usize = 6;

/// An inset is a small picture that goes in the panel beside the main one.
pub enum Inset {
    Diamond(Diamond),
    Histogram(Histogram),
}

/// A diamond shows the last two events in both orders, with the valence after each.
pub struct Diamond {
    pub title: &'static str,
    /// The two events, in the order in which they came.
    pub events: [Event; 2],
    /// The valence before both.
    pub start: Valence,
    /// The valences after one event and after both, in the order in which they came.
    pub taken: [Valence; 2],
    /// The valences after one event and after both, in the other order.
    pub swapped: [Valence; 2],
    /// Whether both orders end in the same configuration.
    pub commutes: bool,
}

/// A histogram shows how many rounds Ben-Or's protocol takes against the adversary, over many seeds.
pub struct Histogram {
    pub title: String,
    pub caption: String,
    /// For each round from 1 on, the number of seeds whose first decision comes in it.
    pub seeds: Vec<usize>,
    /// The round in which the schedule on show has decided, if it has.
    pub current: Option<usize>,
}

pub(super) fn inset(position: &Position, explorer: &mut Explorer) -> Option<Inset> {
    if position.schedule.candidate.has_coins() {
        return Some(Inset::Histogram(histogram(position, explorer)));
    }
    let Swap { events, halfway, end, commutes } = Swap::of(position)?;
    let mut steps_ago = |steps: usize| explorer.valence(&position.history[position.step - steps]);
    Some(Inset::Diamond(Diamond {
        title: if commutes {
            "The last two events commute"
        } else {
            "At one process, the order matters"
        },
        events,
        start: steps_ago(2),
        taken: [steps_ago(1), steps_ago(0)],
        swapped: [explorer.valence(&halfway), explorer.valence(&end)],
        commutes,
    }))
}

fn histogram(position: &Position, explorer: &mut Explorer) -> Histogram {
    let rounds = explorer.rounds_to_decide(position.schedule.inputs);
    let last = rounds.iter().copied().max().unwrap_or(0).max(LEAST_BARS);
    let mean = rounds.iter().sum::<usize>() as f64 / rounds.len().max(1) as f64;
    Histogram {
        title: format!("The adversary against {} seeds", rounds.len()),
        caption: format!("round of the first decision: {mean:.1} on average"),
        seeds: (1..=last).map(|round| rounds.iter().filter(|&&it| it == round).count()).collect(),
        current: position.so_far().deciding_round(),
    }
}
