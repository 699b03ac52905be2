//! The pictures of FLP: a schedule with its inset, and the first lemma.

mod badge;
mod diamond;
pub(super) mod first_lemma;
mod histogram;
mod schedule;

use corescope_puzzles::flp::{FlpDiagram, Inset};

use super::canvas::Canvas;

pub(super) fn draw(canvas: &mut Canvas, diagram: &FlpDiagram) {
    schedule::draw(canvas, diagram);
    canvas.inset = match &diagram.inset {
        Some(Inset::Diamond(it)) => diamond::svg(it),
        Some(Inset::Histogram(it)) => histogram::svg(it),
        None => String::new(),
    };
}
