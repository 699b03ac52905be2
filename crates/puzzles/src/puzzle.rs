//! A puzzle, of any kind.

use crate::first_five::FirstFive;
use crate::flp::Schedule;
use crate::generals::Generals;
use crate::initially_dead::InitiallyDead;
use crate::muddy::Muddy;
use crate::neighbours::Neighbours;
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
    Neighbours(Neighbours),
    FirstFive(FirstFive),
    InitiallyDead(InitiallyDead),
}

impl Setup {
    /// The names in files, and the titles in menus.
    pub const KINDS: [(&str, &str); 7] = [
        ("two-generals", "Two generals"),
        ("muddy-children", "Muddy children"),
        ("consecutive-numbers", "Consecutive numbers"),
        ("flp", "FLP: asynchrony"),
        ("neighbouring-inputs", "FLP: the first lemma"),
        ("first-five", "Wait for five of six"),
        ("initially-dead", "Initially dead"),
    ];

    /// The authors, title and year of its source.
    pub fn credit(&self) -> &'static str {
        match self {
            Self::Generals(_) => {
                "Jim Gray, “Notes on Data Base Operating Systems”, 1978. The ladder of knowledge is from Joseph Halpern and Yoram Moses, “Knowledge and Common Knowledge in a Distributed Environment”, 1990."
            }
            Self::Muddy(_) => {
                "As analysed by Joseph Halpern and Yoram Moses, “Knowledge and Common Knowledge in a Distributed Environment”, 1990."
            }
            Self::Numbers(_) => {
                "Problem 15.13 of a textbook's chapter on agreement. The ladder of knowledge is from Joseph Halpern and Yoram Moses, “Knowledge and Common Knowledge in a Distributed Environment”, 1990."
            }
            Self::FirstFive(_) => "Problem 15.1 of a textbook's chapter on agreement.",
            Self::InitiallyDead(_) => {
                "Michael Fischer, Nancy Lynch and Michael Paterson, “Impossibility of Distributed Consensus with One Faulty Process”, 1985."
            }
            Self::Flp(_) | Self::Neighbours(_) => {
                "Michael Fischer, Nancy Lynch and Michael Paterson, “Impossibility of Distributed Consensus with One Faulty Process”, 1985. The protocol in rounds follows Michael Ben-Or, “Another Advantage of Free Choice”, 1983."
            }
        }
    }

    /// The step at which it is best first seen.
    pub fn opening_step(&self) -> usize {
        match self {
            Self::Generals(generals) => generals.messengers,
            Self::Flp(schedule) => schedule.events.len(),
            Self::FirstFive(_) => FirstFive::N,
            Self::Muddy(_) | Self::Numbers(_) | Self::Neighbours(_) | Self::InitiallyDead(_) => 0,
        }
    }

    pub fn name(&self) -> &'static str {
        let index = match self {
            Self::Generals(_) => 0,
            Self::Muddy(_) => 1,
            Self::Numbers(_) => 2,
            Self::Flp(_) => 3,
            Self::Neighbours(_) => 4,
            Self::FirstFive(_) => 5,
            Self::InitiallyDead(_) => 6,
        };
        Self::KINDS[index].0
    }
}
