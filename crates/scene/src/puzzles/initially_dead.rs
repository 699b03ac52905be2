//! Problem 15.4: who hears whom first, the graph that makes, and its initial clique.

use std::f64::consts::TAU;

use corescope_model::Process;
use corescope_puzzles::inboxes::Inbox;
use corescope_puzzles::initially_dead::InitiallyDeadDiagram;

use super::canvas::{Canvas, arrow};
use super::inboxes;
use crate::shapes::{Colour, Path, Point, Rect, Shape};

pub(super) fn draw(canvas: &mut Canvas, diagram: &InitiallyDeadDiagram) {
    let Point { x: width, y: height } = canvas.size;
    let (left, right) = if canvas.is_narrow() {
        (
            Rect::new(2.0, 2.0, width - 4.0, height * 0.6),
            Rect::new(0.0, height * 0.6, width, height * 0.4),
        )
    } else {
        (
            Rect::new(4.0, 4.0, width * 0.56, height - 8.0),
            Rect::new(width * 0.57, 0.0, width * 0.42, height),
        )
    };
    inboxes::draw(canvas, &diagram.inboxes, left);
    graph(canvas, diagram, right);
}

fn graph(canvas: &mut Canvas, diagram: &InitiallyDeadDiagram, room: Rect) {
    let InitiallyDeadDiagram { inboxes, heard, clique } = diagram;
    let size = if canvas.is_narrow() { 15.0 } else { 22.0 };
    let radius = (room.width.min(room.height) / 2.0 - size - 8.0).min(160.0);
    let place = |process: Process| {
        let (sin, cos) = (TAU * process.index() as f64 / heard.len() as f64).sin_cos();
        room.centre().shifted(radius * sin, -radius * cos)
    };
    for &Inbox { process: to, is_dead, .. } in &inboxes.rows {
        for &from in &heard[to.index()] {
            let stroke = if clique.contains(to) {
                Path::stroked(Colour::Core, 2.4)
            } else {
                Path::stroked(Colour::Muted, 1.5)
            };
            canvas.still.push(arrow(place(from), place(to), size + 4.0, stroke));
        }
        let (disc, ink) = if clique.contains(to) {
            (Path::filled(Colour::Core), Colour::Surface)
        } else if is_dead {
            (Path::stroked(Colour::Muted, 1.2).dashed(2.0, 4.0), Colour::Muted)
        } else {
            (Path::filled(Colour::Surface).outlined(Colour::Ink, 1.5), Colour::Ink)
        };
        canvas
            .still
            .extend([disc.disc(place(to), size), Shape::bold(place(to), to, size * 0.75, ink)]);
        if is_dead {
            canvas.still.push(
                Path::stroked(Colour::Lost, 3.0)
                    .crossed(place(to).shifted(size * 0.8, -size * 0.8), 6.0),
            );
        }
    }
}
