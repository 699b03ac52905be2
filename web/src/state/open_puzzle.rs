//! An open puzzle, laid out at one step.

use std::cell::RefCell;
use std::rc::Rc;

use corescope_explore::Explorer;
use corescope_puzzles::Puzzle;
use corescope_scene::{Exhibit, Point};

/// The size of the picture until it has been measured.
const ROOM: Point = Point { x: 960.0, y: 460.0 };

pub(crate) struct OpenPuzzle {
    pub puzzle: Puzzle,
    pub exhibit: Exhibit,
    pub room: Point,
    /// It only remembers valences, so every state may share one.
    explorer: Rc<RefCell<Explorer>>,
}

impl OpenPuzzle {
    pub(super) fn new(puzzle: Puzzle, step: usize, before: Option<&Self>) -> Self {
        let explorer = before.map(|it| it.explorer.clone()).unwrap_or_default();
        Self::with(puzzle, step, before.map_or(ROOM, |it| it.room), explorer)
    }

    pub(super) fn laid_out(&self, step: usize, room: Point) -> Self {
        Self::with(self.puzzle.clone(), step, room, self.explorer.clone())
    }

    fn with(puzzle: Puzzle, step: usize, room: Point, explorer: Rc<RefCell<Explorer>>) -> Self {
        let exhibit = Exhibit::new(&puzzle, step, room, &mut explorer.borrow_mut());
        Self { puzzle, exhibit, room, explorer }
    }
}
