//! The process × time grid: where things go, what is drawn there, and what a click picks.

mod frame;
mod key;
mod layout;
mod parts;
mod pick;
mod tags;
mod target;
mod wiring;

pub use frame::Frame;
pub use layout::{Layout, Viewport};
pub use target::Target;
