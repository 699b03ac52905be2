//! A trace, told in sentences: a round, the outcome, an edit, and what is common knowledge.

mod acting;
mod common_knowledge;
mod effect;
mod moment;
mod rounds;

pub use common_knowledge::{knowledge, since};
pub use effect::Effect;
pub use moment::{Flag, Moment};
pub use rounds::{dissenter, story, story_as_taught, walk};
