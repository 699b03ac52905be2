//! One step of a puzzle, gathered for the page.

use crate::catalogue::{Diagram, Explorer, MoveGroup, Setup};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;

/// A slide is all that the page shows of a puzzle at one step, as plain data.
pub struct Slide {
    pub step: usize,
    pub last_step: usize,
    pub narration: Narration,
    pub notes: Notes,
    pub verdicts: Vec<Verdict>,
    /// The moves that are offered under the picture. Those made by clicking it are in `diagram`.
    pub buttons: Vec<MoveGroup>,
    pub diagram: Diagram,
}

impl Slide {
    /// A step past the last gives the last. `explorer` keeps what it finds for the next slide.
    pub fn new(setup: &Setup, step: usize, explorer: &mut Explorer) -> Self {
        let puzzle = setup.playable();
        let last_step = puzzle.last_step();
        let step = step.min(last_step);
        Self {
            step,
            last_step,
            narration: puzzle.narration(step, explorer),
            notes: puzzle.notes(step),
            verdicts: puzzle.verdicts(step, explorer),
            buttons: puzzle.buttons(step, explorer),
            diagram: puzzle.diagram(step, explorer),
        }
    }
}
