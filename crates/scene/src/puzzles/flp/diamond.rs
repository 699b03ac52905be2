//! The last two events in both orders, as in the chapter's figure 15.1.

use corescope_puzzles::flp::Diamond;

use super::badge::badge;
use crate::puzzles::canvas::arrow;
use crate::shapes::{Colour, Path, Point, Shape};
use crate::writers::{element, inline};

const SIZE: Point = Point { x: 340.0, y: 176.0 };

pub(super) fn svg(diamond: &Diamond) -> String {
    let at = |x: f64, y: f64| Point::new(SIZE.x / 2.0 + 110.0 * x, 40.0 + 59.0 * y);
    let spread = if diamond.commutes { 0.0 } else { 0.35 };
    let (top, [earlier, later]) = (at(0.0, 0.0), diamond.events);
    let mut shapes =
        vec![Shape::bold(Point::new(SIZE.x / 2.0, 10.0), diamond.title, 14.0, Colour::Ink)];
    let mut badges = Vec::from(badge(top, diamond.start, 13.0, 1.0));
    // The order that was taken runs down the left side, and the other down the right.
    for is_taken in [true, false] {
        let (side, events, valences) = if is_taken {
            (-1.0, [earlier, later], diamond.taken)
        } else {
            (1.0, [later, earlier], diamond.swapped)
        };
        let (path, ink) = if is_taken {
            (Path::stroked(Colour::Ink, 1.8), Colour::Ink)
        } else {
            (Path::stroked(Colour::Muted, 1.4).dashed(3.0, 4.0), Colour::Muted)
        };
        let corners = [top, at(0.7 * side, 1.0), at(spread * side, 2.0)];
        for (leg, drop) in [-9.0, 9.0].into_iter().enumerate() {
            let (from, to) = (corners[leg], corners[leg + 1]);
            let label = from.toward(to, 0.5).shifted(58.0 * side, drop);
            shapes.push(arrow(from, to, 18.0, path.clone()));
            shapes.push(Shape::text(label, events[leg], 12.0, ink));
            badges.extend(badge(to, valences[leg], 13.0, 1.0));
        }
    }
    shapes.extend(badges);
    element(SIZE, &inline(&shapes))
}
