//! How many rounds Ben-Or's protocol takes against the adversary, over many seeds.

use corescope_puzzles::flp::Histogram;

use crate::shapes::{Colour, Path, Point, Rect, Shape};
use crate::writers::{element, inline};

const SIZE: Point = Point { x: 340.0, y: 170.0 };
const BASE: f64 = 130.0;
const TALLEST: f64 = 84.0;

pub(super) fn svg(histogram: &Histogram) -> String {
    let most = histogram.seeds.iter().copied().max().unwrap_or(0).max(1);
    let pitch = (SIZE.x - 20.0) / histogram.seeds.len() as f64;
    let mut shapes = vec![
        Shape::bold(Point::new(SIZE.x / 2.0, 10.0), &histogram.title, 14.0, Colour::Ink),
        Path::stroked(Colour::Muted, 1.0)
            .between(Point::new(10.0, BASE), Point::new(SIZE.x - 10.0, BASE)),
        Shape::text(Point::new(SIZE.x / 2.0, BASE + 30.0), &histogram.caption, 12.0, Colour::Muted),
    ];
    for (round, &seeds) in (1..).zip(&histogram.seeds) {
        let (x, height) =
            (10.0 + pitch * (round as f64 - 0.5), TALLEST * seeds as f64 / most as f64);
        let paint = if histogram.current == Some(round) {
            Colour::Core.faded(1.0)
        } else {
            Colour::Muted.faded(0.55)
        };
        shapes.push(Shape::text(Point::new(x, BASE + 11.0), round, 12.0, Colour::Ink));
        if seeds > 0 {
            shapes.push(
                Path::filled(paint)
                    .panel(Rect::new(x - pitch * 0.36, BASE - height, pitch * 0.72, height), 2.0),
            );
            shapes.push(Shape::bold(Point::new(x, BASE - height - 9.0), seeds, 12.0, Colour::Ink));
        }
    }
    element(SIZE, &inline(&shapes))
}
