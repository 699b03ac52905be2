//! What the page has open, and what a file or a link holds.

use corescope_model::{Node, Process, Time};
use corescope_puzzles::Puzzle;
use corescope_runs::Run;

use crate::error::FileError;
use crate::file::{FromJson, PUZZLE, RUN, ToJson, format_of};
use crate::json::Object;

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

    pub fn is_same_but_for_title(&self, other: &Self) -> bool {
        *self == other.titled(self.title().into())
    }

    pub fn titled(&self, title: String) -> Self {
        match self {
            Self::Run(run) => Self::Run(run.clone().titled(title)),
            Self::Puzzle(puzzle) => Self::Puzzle(Puzzle { title, ..puzzle.clone() }),
        }
    }
}

impl FromJson for Document {
    fn read(file: &Object) -> Result<Self, FileError> {
        let format = format_of(file, &[RUN, PUZZLE])?;
        if format == Some(PUZZLE) || (format.is_none() && file.optional("puzzle").is_some()) {
            Puzzle::read(file).map(Self::Puzzle)
        } else {
            Run::read(file).map(Self::Run)
        }
    }
}

impl ToJson for Document {
    fn to_json(&self) -> String {
        match self {
            Self::Run(run) => run.to_json(),
            Self::Puzzle(puzzle) => puzzle.to_json(),
        }
    }
}
