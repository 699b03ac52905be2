//! What the picture of the consecutive numbers contains.

use super::{Numbers, moves, words};
use crate::catalogue::moves::Move;
use crate::worlds::{Link, Possibility};

/// The numbers' diagram shows the two people, and the first of the endless possible worlds.
pub struct NumbersDiagram {
    pub people: [Person; 2],
    /// The worlds on show, two for each lower number, from 1 up.
    pub worlds: Vec<NumbersWorld>,
    pub real: usize,
}

/// A person is one of the two who hold a number.
pub struct Person {
    pub label: String,
    /// Whether it says yes, if it is asked at this step.
    pub answer: Option<bool>,
}

/// A numbers world is one pair of numbers that the two might hold.
pub struct NumbersWorld {
    /// A's number, and B's.
    pub held: [usize; 2],
    pub possibility: Possibility,
    /// Its links to possible worlds with a higher index, which may be past those on show.
    pub links: Vec<Link>,
    pub make_real: Move,
}

pub(super) fn diagram(numbers: Numbers, step: usize) -> NumbersDiagram {
    let turns = numbers.turns();
    let (now, before) = (&turns[step].worlds, &turns[step.saturating_sub(1)].worlds);
    let person = |person| Person {
        label: words::holding(numbers, person),
        answer: turns[step].answer_of(person),
    };
    let world = |world| NumbersWorld {
        held: Numbers::of(world).0,
        possibility: now.possibility(world, before),
        links: now.links_up(world),
        make_real: moves::deal(numbers, Numbers::of(world)),
    };
    NumbersDiagram {
        people: [person(0), person(1)],
        worlds: (0..Numbers::SHOWN).map(world).collect(),
        real: numbers.real(),
    }
}
