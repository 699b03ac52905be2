//! From a trace, a selection and a beat to shapes, and from a point back to what lies there.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod export;
mod grid;
mod map;
mod puzzles;
mod shapes;
mod thumbnail;
mod writers;

pub use export::{Format, svg_in_page};
pub use grid::{Frame, Layout, Target, Viewport};
pub use map::{MapPicture, map_in_words, point_in_words};
pub use puzzles::{Animations, ClickArea, PuzzlePicture};
pub use shapes::{
    Align, Colour, Layer, Motif, Paint, Path, Point, Rect, Segment, Shape, Stamp, Stroke, Text,
    damage,
};
pub use thumbnail::thumbnail;
