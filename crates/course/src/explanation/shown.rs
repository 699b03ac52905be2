//! An explanation, as the page shows it.

use corescope_formats::Place;
use corescope_protocols::Question;

/// A sentence, and what to show on the grid with it.
#[derive(Clone, Debug, PartialEq)]
pub struct Explanation {
    pub sentence: String,
    pub place: Place,
    pub question: Option<Question>,
    /// The beat that it is about, in the story of `place` as the step teaches it.
    pub beat: Option<usize>,
}

pub(super) fn at(place: Place, sentence: String) -> Explanation {
    Explanation { sentence, place, question: None, beat: None }
}
