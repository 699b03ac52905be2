//! FLP's first lemma, as a walk from the inputs 000 to 111.

use corescope_model::Process;
use corescope_puzzles::Configuration;
use corescope_puzzles::flp::first_lemma::NeighboursDiagram;

use super::badge::badge;
use crate::puzzles::canvas::{Canvas, arrow};
use crate::shapes::{Colour, Path, Point, Rect, Shape, plate};

pub(in crate::puzzles) fn draw(canvas: &mut Canvas, diagram: &NeighboursDiagram) {
    let NeighboursDiagram { places, comparison } = diagram;
    let is_silent = |process| comparison.as_ref().is_some_and(|it| it.silent == process);
    let pitch = ((canvas.size.x - 16.0) / places.len() as f64).min(220.0);
    let (row, width) = ((canvas.size.y * 0.11).min(54.0), (pitch * 0.6).min(104.0));
    let top = canvas.size.y * 0.08;
    let card = |place: usize| {
        Rect::new(
            canvas.size.x / 2.0 + pitch * (place as f64 - 1.5) - width / 2.0,
            top,
            width,
            row * 4.6,
        )
    };
    let cards: Vec<Rect> = (0..places.len()).map(card).collect();
    let y = |process: Process| top + row * (process.index() as f64 + 0.7);
    for (place, rect) in cards.iter().enumerate() {
        let is_lit = comparison.as_ref().is_some_and(|it| it.places.contains(&place));
        let frame = if is_lit {
            Path::stroked(Colour::Ink, 2.2)
        } else {
            Path::stroked(Colour::Muted.faded(0.5), 1.0)
        };
        canvas.still.push(frame.panel(*rect, 12.0));
        for process in Configuration::processes() {
            let ink = Colour::Ink.faded(if is_lit && is_silent(process) { 0.3 } else { 1.0 });
            let at = Point::new(rect.centre().x, y(process));
            canvas.still.push(Shape::text(
                at.shifted(-width * 0.22, 0.0),
                process,
                15.0,
                Colour::Muted,
            ));
            canvas.still.push(Shape::bold(
                at.shifted(width * 0.18, 0.0),
                u8::from(places[place].inputs[process.index()]),
                24.0,
                ink,
            ));
        }
        canvas.still.extend(badge(
            Point::new(rect.centre().x, top + row * 3.9),
            places[place].valence,
            16.0,
            1.0,
        ));
    }
    for process in Configuration::processes() {
        let (from, to) = (cards[process.index()], cards[process.number()]);
        let stroke = if is_silent(process) {
            Path::stroked(Colour::Ink, 2.2)
        } else {
            Path::stroked(Colour::Muted, 1.3)
        };
        canvas.still.push(arrow(
            Point::new(from.x + width, y(process)),
            Point::new(to.x, y(process)),
            6.0,
            stroke,
        ));
    }
    let Some(comparison) = comparison else { return };
    let feet = comparison.places.map(|place| Point::new(cards[place].centre().x, top + row * 4.6));
    let end = feet[0].toward(feet[1], 0.5).shifted(0.0, row * 2.2);
    let colour = if comparison.is_decided { Colour::Core } else { Colour::Lost };
    canvas.arriving.extend(
        feet.map(|foot| {
            arrow(foot, end.shifted(0.0, -12.0), 10.0, Path::stroked(Colour::Ink, 1.8))
        }),
    );
    canvas.arriving.extend(plate(
        end.shifted(0.0, -row * 1.5),
        format!("without {}", comparison.silent),
        13.0,
        Colour::Muted,
        false,
    ));
    canvas.arriving.extend(plate(
        end,
        &comparison.ending,
        if canvas.is_narrow() { 13.0 } else { 17.0 },
        colour,
        true,
    ));
}
