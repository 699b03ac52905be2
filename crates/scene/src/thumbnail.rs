//! A picture small enough for a list: the shape of a run and its failures, with no words.

use corescope_formats::{Document, Place};
use corescope_model::{Node, Time};
use corescope_runs::Run;

use crate::puzzles;
use crate::shapes::{Colour, Path, Point, Shape};
use crate::writers::inline;

const SIZE: Point = Point { x: 112.0, y: 60.0 };
const MARGIN: f64 = 8.0;
/// More of any mark than this would be a blur.
const MARKS: usize = 400;

/// An `<svg>` element, which holds no text of the user's.
pub fn thumbnail(document: &Document, place: Place) -> String {
    let (size, shapes) = match document {
        Document::Run(run) => (SIZE, sketch(run)),
        Document::Puzzle(puzzle) => {
            let figure = puzzles::figure(puzzle, place.time.index());
            let shapes = figure.layers.into_iter().flat_map(|layer| layer.shapes);
            (figure.size, shapes.filter(|shape| !matches!(shape, Shape::Text(_))).collect())
        }
    };
    format!(
        r#"<svg viewBox="0 0 {} {}" aria-hidden="true">{}</svg>"#,
        size.x,
        size.y,
        inline(&shapes)
    )
}

fn sketch(run: &Run) -> Vec<Shape> {
    let along = |index: usize, last: usize, length: f64| {
        MARGIN + (length - 2.0 * MARGIN) * index as f64 / last.max(1) as f64
    };
    let point = |Node { process, time }| {
        Point::new(
            along(time.index(), run.rounds(), SIZE.x),
            along(process.index(), run.n - 1, SIZE.y),
        )
    };
    let lost = run.losses.iter().map(|(round, loss)| (round, loss.from, loss.to));
    let failures = lost.chain(run.lies.iter().map(|lie| (lie.round, lie.from, lie.to)));
    let nodes = run.nodes().filter(|_| run.n <= 8 && run.rounds() <= 16);
    vec![
        Path::stroked(Colour::Muted.faded(0.4), 0.8).with(|path| {
            for process in run.everyone().iter() {
                path.line(point(process.at(Time::START)), point(process.at(run.end())));
            }
        }),
        Path::filled(Colour::Muted)
            .with(|path| nodes.for_each(|node| path.circle(point(node), 1.3))),
        Path::stroked(Colour::Lost, 1.6).with(|path| {
            for (round, from, to) in failures.take(MARKS) {
                let tail = point(from.at(round.start()));
                to.iter().take(8).for_each(|to| path.line(tail, point(to.at(round.end()))));
            }
        }),
        Path::filled(Colour::Core).with(|path| {
            run.inputs.iter().take(MARKS).for_each(|input| path.circle(point(input.node), 3.0))
        }),
    ]
}
