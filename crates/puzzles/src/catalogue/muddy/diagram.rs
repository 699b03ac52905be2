//! What the picture of the muddy children contains.

use corescope_model::{Process, ProcessSet};

use super::{Muddy, moves};
use crate::catalogue::moves::Move;
use crate::worlds::{Link, Possibility};

/// The muddy children's diagram shows their faces, and every world that they might be in.
pub struct MuddyDiagram {
    pub faces: Vec<Face>,
    /// All the worlds. The index of one has a bit for each child, set if it is muddy there.
    pub worlds: Vec<MuddyWorld>,
    pub real: usize,
    /// A shortest chain from the real world to a possible one with the least mud.
    pub chain: Vec<Link>,
}

/// A face is one child, as it is in the real world.
pub struct Face {
    pub child: Process,
    pub is_muddy: bool,
    /// Whether it says yes, if this step is a question.
    pub answer: Option<bool>,
    pub toggle_mud: Move,
}

/// A muddy world is one way in which the mud might be spread.
pub struct MuddyWorld {
    pub possibility: Possibility,
    /// Its links to possible worlds with a higher index.
    pub links: Vec<Link>,
}

pub(super) fn diagram(puzzle: Muddy, step: usize) -> MuddyDiagram {
    let turns = puzzle.turns();
    let (now, before) = (&turns[step].worlds, &turns[step.saturating_sub(1)].worlds);
    let face = |child: Process| Face {
        child,
        is_muddy: puzzle.muddy.contains(child),
        answer: turns[step].answer_of(child.index()),
        toggle_mud: moves::toggle_mud(puzzle, child),
    };
    let world = |world| MuddyWorld {
        possibility: now.possibility(world, before),
        links: now.links_up(world),
    };
    let fewest = now.remaining().map(Muddy::muddy_in).min().unwrap_or(0);
    let chain = now.chain(puzzle.real(), |world| Muddy::muddy_in(world) > fewest);
    MuddyDiagram {
        faces: ProcessSet::first(puzzle.children).iter().map(face).collect(),
        worlds: (0..1 << puzzle.children).map(world).collect(),
        real: puzzle.real(),
        chain: chain.unwrap_or_default(),
    }
}
