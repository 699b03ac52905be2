//! Consecutive numbers (problem 15.13). Two people hold neighbours among 1, 2, 3…, and are asked
//! in turn whether they can tell the other's.

use crate::worlds::{Turn, Worlds};

/// What the first to be asked holds, and what the second holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numbers(pub [usize; 2]);

impl Numbers {
    pub const MAX: usize = 10;
    /// The worlds are endless, so they are cut off. A cut misleads about one more number with each
    /// question, which this far away never reaches those on show.
    const WORLDS: usize = 8 * Self::MAX;

    pub fn of(world: usize) -> Self {
        let low = world / 2 + 1;
        Self(if world.is_multiple_of(2) { [low, low + 1] } else { [low + 1, low] })
    }

    pub fn low(self) -> usize {
        self.0[0].min(self.0[1])
    }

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
