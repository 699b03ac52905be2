//! The muddy children (section 15.5). A world has one bit for each child, set if it is muddy.
//! Each step is a turn: something that is said in public.

mod diagram;
mod moves;
mod verdicts;
mod words;

use corescope_model::ProcessSet;

use super::moves::MoveGroup;
use super::{Diagram, Explorer, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
use crate::worlds::{Depth, Turn, Worlds};
pub use diagram::{Face, MuddyDiagram, MuddyWorld};

/// The muddy children's setup is how many they are, which are muddy, and what the parent says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Muddy {
    pub children: usize,
    pub muddy: ProcessSet,
    /// Whether the parent says that someone is muddy, which has to be true.
    pub announce: bool,
}

impl Muddy {
    /// The most children that there may be.
    pub const MAX: usize = 10;

    /// How many children are muddy in `world`.
    pub fn muddy_in(world: usize) -> usize {
        world.count_ones() as usize
    }

    /// The real world.
    pub fn real(self) -> usize {
        self.muddy.bits() as usize
    }

    /// How deeply it is known at `turn` that someone is muddy.
    pub fn depth(self, turn: &Turn) -> Depth {
        turn.worlds.depth(self.real(), |world| world != 0)
    }

    /// The start, the announcement if there is one, and each question until a child says yes or
    /// as many have been put as there are children.
    pub fn turns(self) -> Vec<Turn> {
        let all =
            Worlds::new(self.children, 1 << self.children, |child, world| world & !(1 << child));
        let announced = self.announce.then(|| all.announce(|world| world != 0));
        let mut turns: Vec<Turn> = [all].into_iter().chain(announced).map(Turn::silent).collect();
        let proves = |worlds: &Worlds, child: usize, world: usize| {
            worlds.alike(child, world).all(|other| other >> child & 1 == 1)
        };
        for _ in 0..self.children {
            let last = &turns[turns.len() - 1];
            if last.has_yes() {
                break;
            }
            turns.push(last.worlds.ask(self.real(), 0..self.children, proves));
        }
        turns
    }
}

impl Playable for Muddy {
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

    fn buttons(&self, _: usize, _: &mut Explorer) -> Vec<MoveGroup> {
        moves::buttons(*self)
    }

    fn diagram(&self, step: usize, _: &mut Explorer) -> Diagram {
        Diagram::Muddy(diagram::diagram(*self, step))
    }
}
