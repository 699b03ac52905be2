//! The page's slow computation: what it asks of its worker, and how the worker answers.

mod messages;
mod searcher;

pub use messages::{Excerpt, Explanation, MISMATCH, PAGE, Reply, Request, Searched};
pub use searcher::Searcher;
