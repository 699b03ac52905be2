//! The web worker that searches the built-in protocols and common knowledge.

use corescope_worker::{Searcher, serve};

fn main() {
    let mut searcher = Searcher::default();
    serve(move |request, progress| searcher.answer(request, progress));
}
