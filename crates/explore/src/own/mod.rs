//! Searches of a user's own protocol.

mod beginnings;
mod budget;
mod combination;
mod judge;
mod layer;
mod locals;
mod marking;
mod moves;
mod optimality;
mod promises;
mod replay;
mod sample;
mod space;
mod summary;
mod task;
mod witness;

pub use marking::{Grade, Mark, Unmarkable, mark};
pub use optimality::Optimum;
pub use promises::search_own;
pub use summary::LIES_TRIED;
