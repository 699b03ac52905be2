//! Shapes as the text of a file: SVG and TikZ.

mod svg;
mod symbols;
mod tikz;

use crate::shapes::{Layer, Point, Rect, Shape};
pub(crate) use svg::inline;

/// The page's light palette, in the order of `Colour::NAMES`. Figures go on white paper.
const PALETTE: [&str; 9] =
    ["ffffff", "1c2330", "5d6675", "b93608", "0b66b8", "9b3a9b", "946200", "087a58", "ffe98a"];

pub(crate) struct Figure {
    pub title: String,
    pub size: Point,
    pub layers: Vec<Layer>,
}

impl Figure {
    /// One that does not scroll, and so needs a single layer.
    pub(crate) fn flat(title: &str, size: Point, shapes: Vec<Shape>) -> Self {
        let clip = Rect::new(0.0, 0.0, size.x, size.y);
        Self { title: title.into(), size, layers: vec![Layer { clip, shapes }] }
    }
}

/// A length, to a tenth of a pixel.
fn px(length: f64) -> f64 {
    rounded(length, 10.0)
}

/// An opacity, to a hundredth.
fn share(alpha: f64) -> f64 {
    rounded(alpha, 100.0)
}

fn rounded(number: f64, parts: f64) -> f64 {
    // Adding zero keeps "-0" out of the file.
    (number * parts).round() / parts + 0.0
}

/// An `<svg>` element for the page, around shapes that are written `inline`.
pub(crate) fn element(size: Point, body: &str) -> String {
    format!(
        r#"<svg viewBox="0 0 {} {}" aria-hidden="true">{body}</svg>"#,
        size.x as i32, size.y as i32
    )
}
