//! Searches of a user's own protocol.

mod beginnings;
mod combination;
mod judge;
mod late;
mod layer;
mod locals;
mod marking;
mod moves;
mod promises;
mod sample;
mod space;
mod summary;
mod task;
mod witness;

pub use late::require_optimum;
pub use marking::{Mark, mark};
pub use promises::search_own;
