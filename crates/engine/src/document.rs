//! What the page has open, and what a file or a link holds.

use crate::Run;
use crate::puzzle::Puzzle;

#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    Run(Run),
    Puzzle(Puzzle),
}

impl Document {
    pub fn title(&self) -> &str {
        match self {
            Self::Run(run) => run.title(),
            Self::Puzzle(puzzle) => &puzzle.title,
        }
    }

    pub fn titled(&self, title: String) -> Self {
        match self {
            Self::Run(run) => Self::Run(Run { title, ..run.clone() }),
            Self::Puzzle(puzzle) => Self::Puzzle(Puzzle { title, ..puzzle.clone() }),
        }
    }

    pub fn to_json(&self) -> String {
        match self {
            Self::Run(run) => run.to_json(),
            Self::Puzzle(puzzle) => puzzle.to_json(),
        }
    }
}
