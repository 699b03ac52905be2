//! What a Python has to offer: the page has Pyodide, and the command a child process.

use corescope_protocols::Mistake;

/// Defines `install`, which takes the text of `modules`.
pub const BOOT: &str = include_str!("../driver/boot.py");

/// Each imports only from those before it.
const MODULES: [(&str, &str); 7] = [
    ("mistakes", include_str!("../driver/mistakes.py")),
    ("interning", include_str!("../driver/interning.py")),
    ("leftovers", include_str!("../driver/leftovers.py")),
    ("loading", include_str!("../driver/loading.py")),
    ("lies", include_str!("../driver/lies.py")),
    ("calls", include_str!("../driver/calls.py")),
    ("child", include_str!("../driver/child.py")),
];

/// The driver, as one line of JSON.
pub fn modules() -> String {
    serde_json::to_string(&MODULES).expect("they are text")
}

pub trait Interpreter {
    /// Hands one line of JSON to the driver's `answer`.
    fn exchange(&mut self, request: &str) -> Result<String, Stop>;
}

/// Why Python gives no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Stop {
    /// With the index of the call in its batch.
    #[error("{1}")]
    Mistake(usize, Mistake),
    /// The work has used up its time or its memory, though no single call is to blame.
    #[error("The code needs more than {0} for this. Try fewer processes or rounds.")]
    Spent(String),
    /// It was ended from outside, so nothing is known of the place.
    #[error(
        "Python was stopped, since a call took more than 4 seconds or crashed it. \
         Is there an endless loop, or a huge number or list?"
    )]
    Ended,
    #[error("{0}")]
    Missing(String),
}

impl Stop {
    /// For a batch that was drawn from a longer list, in which call `i` had the place `places[i]`.
    pub fn reindexed(self, places: &[usize]) -> Self {
        match self {
            Self::Mistake(index, mistake) => Self::Mistake(places[index], mistake),
            stop => stop,
        }
    }
}
