//! A label that reads well on top of anything.

use super::colour::{Colour, Paint};
use super::geometry::{Point, Rect};
use super::shape::{Path, Shape, Text};

/// Text on a rounded plate: solid, or outlined.
pub(crate) fn plate(
    at: Point,
    text: impl ToString,
    size: f64,
    paint: impl Into<Paint>,
    solid: bool,
) -> [Shape; 2] {
    let (text, paint): (_, Paint) = (text.to_string(), paint.into());
    let rect =
        Rect::around(at, (Text::width(&text, size) + size * 0.6).max(size * 1.6), size * 1.6);
    let (fill, ink) =
        if solid { (paint, Colour::Surface.into()) } else { (Colour::Surface.into(), paint) };
    [
        Path::filled(fill).outlined(paint, 1.3).panel(rect, size * 0.6),
        Shape::bold(at, text, size, ink),
    ]
}
