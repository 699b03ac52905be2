//! Consecutive numbers (problem 15.13). Two people hold neighbours among 1, 2, 3…, and are asked
//! in turn whether they can tell the other's. Step k is after question k.

mod diagram;
mod moves;
mod verdicts;
mod words;

use super::{Diagram, Explorer, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
use crate::worlds::{Turn, Worlds};
pub use diagram::{NumbersDiagram, NumbersWorld, Person};

/// The numbers' setup is the number that A holds and the one that B holds. A is asked first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numbers(pub [usize; 2]);

impl Numbers {
    /// The highest number that may be held.
    pub const MAX: usize = 10;
    pub const NAMES: [char; 2] = ['A', 'B'];
    /// How many worlds are on show: those with no number above `MAX`.
    const SHOWN: usize = 2 * (Self::MAX - 1);
    /// The worlds are endless, so they are cut off. A cut misleads about one more number with each
    /// question, which this far away never reaches those on show.
    const WORLDS: usize = 8 * Self::MAX;

    /// The numbers that are held in `world`.
    pub fn of(world: usize) -> Self {
        let low = world / 2 + 1;
        Self(if world.is_multiple_of(2) { [low, low + 1] } else { [low + 1, low] })
    }

    pub fn low(self) -> usize {
        self.0[0].min(self.0[1])
    }

    /// The world in which these numbers are held.
    pub fn real(self) -> usize {
        2 * (self.low() - 1) + usize::from(self.0[0] > self.0[1])
    }

    /// The start, and each question until both have said yes.
    pub fn turns(self) -> Vec<Turn> {
        let mut turns = vec![Turn::silent(Worlds::new(2, Self::WORLDS, |person, world| {
            Self::of(world).0[person]
        }))];
        while turns.iter().filter(|turn| turn.has_yes()).count() < 2 {
            let asked = (turns.len() - 1) % 2;
            let asked = [asked].into_iter();
            turns.push(turns[turns.len() - 1].worlds.ask(self.real(), asked, Worlds::can_tell));
        }
        turns
    }
}

impl Playable for Numbers {
    fn credit(&self) -> &'static str {
        words::CREDIT
    }

    fn last_step(&self) -> usize {
        self.turns().len() - 1
    }

    fn narration(&self, step: usize, _: &mut Explorer) -> Narration {
        words::narration(*self, step)
    }

    fn notes(&self, step: usize) -> Notes {
        words::notes(*self, step)
    }

    fn verdicts(&self, step: usize, _: &mut Explorer) -> Vec<Verdict> {
        verdicts::verdicts(*self, step)
    }

    fn diagram(&self, step: usize, _: &mut Explorer) -> Diagram {
        Diagram::Numbers(diagram::diagram(*self, step))
    }
}
