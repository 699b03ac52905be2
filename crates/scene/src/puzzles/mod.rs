//! The puzzles' pictures. The page shows an `Exhibit`, and knows nothing of any one puzzle.

mod board;
mod exhibit;
mod first_five;
mod flp;
mod generals;
mod inboxes;
mod initially_dead;
mod muddy;
mod numbers;

use corescope_explore::Explorer;
use corescope_puzzles::{Puzzle, Setup};

use crate::shapes::Point;
use crate::writers::Figure;
use board::Board;
pub use exhibit::{Exhibit, Move};

const FIGURE: Point = Point { x: 960.0, y: 460.0 };

impl Exhibit {
    /// A step past the last gives the last. `explorer` keeps what it finds for the next exhibit.
    pub fn new(puzzle: &Puzzle, step: usize, size: Point, explorer: &mut Explorer) -> Self {
        lay_out(puzzle, step, size, explorer).finish()
    }
}

pub(crate) fn figure(puzzle: &Puzzle, step: usize) -> Figure {
    let board = lay_out(puzzle, step, FIGURE, &mut Explorer::default());
    Figure::flat(&puzzle.title, FIGURE, [board.still, board.arriving].concat())
}

fn lay_out(puzzle: &Puzzle, step: usize, size: Point, explorer: &mut Explorer) -> Board {
    let mut board = Board::new(&puzzle.title, step, size);
    match &puzzle.setup {
        Setup::Generals(generals) => generals::show(&mut board, *generals),
        Setup::Muddy(muddy) => muddy::show(&mut board, *muddy),
        Setup::Numbers(numbers) => numbers::show(&mut board, *numbers),
        Setup::Flp(schedule) => flp::show(&mut board, schedule, explorer),
        Setup::Neighbours(walk) => flp::neighbours::show(&mut board, *walk, explorer),
        Setup::FirstFive(six) => first_five::show(&mut board, *six),
        Setup::InitiallyDead(system) => initially_dead::show(&mut board, system),
    }
    board
}
