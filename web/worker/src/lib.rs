//! The page's slow computation: what it asks of its worker, and how the worker answers.

mod messages;
mod own;
mod searcher;
mod serve;

pub use messages::{Excerpt, Explanation, MISMATCH, Marked, PAGE, Reply, Request, Searched, Trial};
pub use own::answer_in_python;
pub use searcher::Searcher;
pub use serve::serve;
