//! What the page has open, and what a file or a link holds.

use corescope_model::{Node, Process, Time};

use crate::puzzle::Puzzle;
use crate::run::Run;

#[derive(Clone, Debug, PartialEq)]
pub enum Document {
    Run(Run),
    Puzzle(Puzzle),
}

/// A node of a run. In a puzzle, its time is the step.
pub type Place = Node;

impl Document {
    /// Where it is shown if nothing else is asked for.
    pub fn opening_place(&self) -> Place {
        match self {
            Self::Run(run) => run.reference(run.faulty()).at(run.end()),
            Self::Puzzle(puzzle) => {
                Process::at_index(0).at(Time(puzzle.setup.opening_step() as i32))
            }
        }
    }

    pub fn title(&self) -> &str {
        match self {
            Self::Run(run) => &run.title,
            Self::Puzzle(puzzle) => &puzzle.title,
        }
    }

    pub fn titled(&self, title: String) -> Self {
        match self {
            Self::Run(run) => Self::Run(run.clone().titled(title)),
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
