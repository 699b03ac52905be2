//! The last two events in both orders, as in the chapter's figure 15.1.

use corescope_explore::Explorer;
use corescope_puzzles::{Configuration, Setup};

use super::{Scene, badge};
use crate::puzzles::board::{Board, arrow};
use crate::puzzles::exhibit::Move;
use crate::shapes::{Colour, Path, Point, Shape};
use crate::writers::{element, inline};

const SIZE: Point = Point { x: 340.0, y: 176.0 };

/// The picture, and the move that swaps the two. None unless the later could have come first.
pub(super) fn inset(
    board: &Board,
    scene: &Scene,
    explorer: &mut Explorer,
) -> Option<(String, Option<Move>)> {
    let index = scene.step.checked_sub(2)?;
    let (start, e, f) =
        (&scene.history[index], scene.schedule.events[index], scene.schedule.events[index + 1]);
    let other = start.enables(f).then(|| start.after(f)).filter(|other| other.enables(e))?;
    let end = other.after(e);
    let commute = end == *scene.now();
    let at = |x: f64, y: f64| Point::new(SIZE.x / 2.0 + 110.0 * x, 40.0 + 59.0 * y);
    let spread = if commute { 0.0 } else { 0.35 };
    let corners: [(Point, &Configuration); 5] = [
        (at(0.0, 0.0), start),
        (at(-0.7, 1.0), &scene.history[index + 1]),
        (at(-spread, 2.0), scene.now()),
        (at(0.7, 1.0), &other),
        (at(spread, 2.0), &end),
    ];
    let verdict =
        if commute { "The last two events commute" } else { "At one process, the order matters" };
    let mut shapes: Vec<Shape> =
        vec![Shape::bold(Point::new(SIZE.x / 2.0, 10.0), verdict, 14.0, Colour::Ink)];
    for (from, to, event) in [(0, 1, e), (1, 2, f), (0, 3, f), (3, 4, e)] {
        let (taken, middle) = (to < 3, corners[from].0.toward(corners[to].0, 0.5));
        let path = if taken {
            Path::stroked(Colour::Ink, 1.8)
        } else {
            Path::stroked(Colour::Muted, 1.4).dashed(3.0, 4.0)
        };
        shapes.push(arrow(corners[from].0, corners[to].0, 18.0, path));
        let label =
            middle.shifted(if taken { -58.0 } else { 58.0 }, if from == 0 { -9.0 } else { 9.0 });
        let ink = if taken { Colour::Ink } else { Colour::Muted };
        shapes.push(Shape::text(label, event, 12.0, ink));
    }
    shapes.extend(
        corners
            .iter()
            .flat_map(|&(at, configuration)| badge(at, explorer.valence(configuration), 13.0, 1.0)),
    );

    let mut swapped = scene.so_far();
    swapped.events.swap(index, index + 1);
    let outcome =
        if commute { "The configuration is the same." } else { "The configuration is another." };
    let told = format!("Swapped the last two events. {outcome}");
    let offer = board.offer("Swap the last two", told, Setup::Flp(swapped), scene.step);
    Some((
        element(SIZE, &inline(&shapes)),
        (scene.step == scene.schedule.events.len()).then_some(offer),
    ))
}
