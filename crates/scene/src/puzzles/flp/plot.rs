//! How many rounds Ben-Or's protocol takes against the adversary, over many seeds.

use corescope_explore::{Explorer, deciding_round};
use corescope_puzzles::Schedule;

use crate::shapes::{Colour, Path, Point, Rect, Shape};
use crate::writers::{element, inline};

const SIZE: Point = Point { x: 340.0, y: 170.0 };
const BASE: f64 = 130.0;
const TALLEST: f64 = 84.0;

/// The bar of the round in which `schedule` has decided, if it has, stands out.
pub(super) fn inset(schedule: &Schedule, explorer: &mut Explorer) -> String {
    let rounds = explorer.rounds_to_decide(schedule.inputs);
    let last = rounds.iter().copied().max().unwrap_or(0).max(6);
    let tally = |round: usize| rounds.iter().filter(|&&it| it == round).count();
    let (most, pitch) =
        ((1..=last).map(tally).max().unwrap_or(0).max(1), (SIZE.x - 20.0) / last as f64);
    let mean = rounds.iter().sum::<usize>() as f64 / rounds.len().max(1) as f64;
    let mut shapes = vec![
        Shape::bold(
            Point::new(SIZE.x / 2.0, 10.0),
            format!("The adversary against {} seeds", rounds.len()),
            14.0,
            Colour::Ink,
        ),
        Path::stroked(Colour::Muted, 1.0)
            .between(Point::new(10.0, BASE), Point::new(SIZE.x - 10.0, BASE)),
        Shape::text(
            Point::new(SIZE.x / 2.0, BASE + 30.0),
            format!("round of the first decision: {mean:.1} on average"),
            12.0,
            Colour::Muted,
        ),
    ];
    let decided_in = deciding_round(schedule);
    for round in 1..=last {
        let (x, height) =
            (10.0 + pitch * (round as f64 - 0.5), TALLEST * tally(round) as f64 / most as f64);
        let paint = if decided_in == Some(round) {
            Colour::Core.faded(1.0)
        } else {
            Colour::Muted.faded(0.55)
        };
        shapes.push(Shape::text(Point::new(x, BASE + 11.0), round, 12.0, Colour::Ink));
        if tally(round) > 0 {
            shapes.push(
                Path::filled(paint)
                    .panel(Rect::new(x - pitch * 0.36, BASE - height, pitch * 0.72, height), 2.0),
            );
            shapes.push(Shape::bold(
                Point::new(x, BASE - height - 9.0),
                tally(round),
                12.0,
                Colour::Ink,
            ));
        }
    }
    element(SIZE, &inline(&shapes))
}
