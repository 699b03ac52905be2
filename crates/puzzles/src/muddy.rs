//! The muddy children (section 15.5). A world has one bit for each child, set if it is muddy.

use corescope_model::ProcessSet;

use crate::worlds::{Depth, Turn, Worlds};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Muddy {
    pub children: usize,
    pub muddy: ProcessSet,
    /// Whether the parent says that someone is muddy, which has to be true.
    pub announce: bool,
}

impl Muddy {
    pub const MAX: usize = 10;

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
