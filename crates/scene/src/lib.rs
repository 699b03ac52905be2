//! From a trace, a selection and a beat to shapes, and from a point back to what lies there.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod damage;
pub mod exhibit;
mod export;
mod figure;
mod frame;
mod grid;
mod lane;
mod layout;
mod lies;
mod margins;
mod milestones;
mod overlay;
mod pick;
mod regions;
mod shape;
mod spotlight;
mod stamp;
mod values;
mod wiring;

pub use damage::damage;
pub use export::Format;
pub use figure::Figure;
pub use frame::Frame;
pub use layout::{Layout, Viewport};
pub use pick::Target;
pub use shape::{Align, Colour, Layer, Paint, Path, Point, Rect, Segment, Shape, Stroke, Text};
pub use stamp::Stamp;
