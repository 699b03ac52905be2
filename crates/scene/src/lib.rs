//! Pictures as plain shapes, so that the page's canvas, SVG and TikZ all show the same.
//!
//! - A [`Layout`] places the grid of processes and times in a [`Viewport`]. It also works backwards,
//!   from a point to the [`Target`] that a click there means.
//! - A [`Frame`] is one picture of the grid: a trace, the selected node, and one beat of its story. It
//!   gives a list of [`Shape`]s.
//! - A [`MapPicture`] and a [`PuzzlePicture`] do the same for a map of runs and for a puzzle's diagram.
//! - Each picture has a key, which is a list of [`KeyEntry`]s, for the page and for files alike.
//! - A [`Format`] writes a picture or a trace as a file.
//!
//! Nothing here decides anything about a protocol or a puzzle, and nothing here touches the browser.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod export;
mod grid;
mod key;
mod map;
mod puzzles;
mod shapes;
mod thumbnail;
mod writers;

pub use export::{Format, svg_in_page};
pub use grid::{Frame, Layout, Target, Viewport};
pub use key::KeyEntry;
pub use map::{MapPicture, map_in_words, map_key, point_in_words};
pub use puzzles::{Animations, ClickArea, PuzzlePicture, puzzle_key};
pub use shapes::{
    Align, Colour, Layer, Motif, Paint, Path, Point, Rect, Segment, Shape, Stamp, Stroke, Text,
    damage,
};
pub use thumbnail::thumbnail;
