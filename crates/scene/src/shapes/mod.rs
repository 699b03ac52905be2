//! What every picture is made of.

mod colour;
mod damage;
mod geometry;
mod plate;
mod shape;

pub use colour::{Colour, Paint};
pub use damage::damage;
pub(crate) use geometry::hull;
pub use geometry::{Point, Rect};
pub(crate) use plate::plate;
pub use shape::{Align, Layer, Motif, Path, Segment, Shape, Stamp, Stroke, Text};
