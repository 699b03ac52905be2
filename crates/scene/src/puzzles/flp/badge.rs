//! The mark that shows a valence.

use corescope_puzzles::Valence;

use crate::shapes::{Colour, Point, Shape, plate};

pub(super) fn badge(at: Point, valence: Valence, size: f64, alpha: f64) -> [Shape; 2] {
    let colour = match valence {
        Valence::Blocked => Colour::Muted,
        Valence::Zero => Colour::Good,
        Valence::One => Colour::Horizon,
        Valence::Bivalent => Colour::Bad,
    };
    plate(at, valence.symbol(), size, colour.faded(alpha), true)
}
