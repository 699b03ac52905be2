//! A puzzle, of any kind.

use crate::flp::Schedule;
use crate::generals::Generals;
use crate::muddy::Muddy;
use crate::numbers::Numbers;

#[derive(Clone, Debug, PartialEq)]
pub struct Puzzle {
    pub title: String,
    pub setup: Setup,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setup {
    Generals(Generals),
    Muddy(Muddy),
    Numbers(Numbers),
    Flp(Schedule),
}

impl Setup {
    /// The names in files, and the titles in menus.
    pub const KINDS: [(&str, &str); 4] = [
        ("two-generals", "Two generals"),
        ("muddy-children", "Muddy children"),
        ("consecutive-numbers", "Consecutive numbers"),
        ("flp", "FLP: asynchrony"),
    ];

    /// The step at which it is best first seen.
    pub fn opening_step(&self) -> usize {
        match self {
            Self::Generals(generals) => generals.messengers,
            Self::Flp(schedule) => schedule.events.len(),
            Self::Muddy(_) | Self::Numbers(_) => 0,
        }
    }

    pub fn name(&self) -> &'static str {
        let index = match self {
            Self::Generals(_) => 0,
            Self::Muddy(_) => 1,
            Self::Numbers(_) => 2,
            Self::Flp(_) => 3,
        };
        Self::KINDS[index].0
    }
}
