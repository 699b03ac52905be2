//! A puzzle at one step, ready to show: its picture, its words, and the moves on offer. The page
//! gets it from the worker, and knows nothing of any puzzle.

mod board;
mod flp;
mod generals;
mod muddy;
mod numbers;

use corescope_explore::Explorer;
use corescope_puzzles::{Depth, Puzzle, Setup};
use serde::{Deserialize, Serialize};

use crate::figure::Figure;
use crate::shape::{Layer, Point, Rect};
use board::Board;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Exhibit {
    pub step: usize,
    pub last: usize,
    pub heading: String,
    pub sentence: String,
    /// An `<svg>` element. It holds no text of the user's.
    pub picture: String,
    /// Moves made by clicking the picture, with their left, top, width and height.
    pub spots: Vec<([i32; 4], Move)>,
    /// The class of a swatch, its symbol and its meaning.
    pub legend: Vec<[String; 3]>,
    pub trays: Vec<(String, Vec<Move>)>,
    /// What the puzzle is there to show, if its rules do not say.
    pub claim: String,
    pub summary: String,
    /// The first row is the heading.
    pub table: Vec<Vec<String>>,
    /// A second `<svg>`, or nothing.
    pub inset: String,
    pub note: String,
    /// A class as in the checks of a run, a name and a verdict.
    pub verdicts: Vec<[String; 3]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Move {
    pub label: String,
    pub pressed: Option<bool>,
    /// What it does, in the past tense.
    pub deed: String,
    /// The puzzle that it leads to, and the step at which to show that.
    pub file: String,
    pub step: usize,
}

impl Move {
    fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }
}

/// Keeps what it has explored from one exhibit to the next.
#[derive(Default)]
pub struct Curator(Explorer);

impl Curator {
    /// A step past the last gives the last.
    pub fn exhibit(&mut self, puzzle: &Puzzle, step: usize, size: Point) -> Exhibit {
        self.lay_out(puzzle, step, size).finish()
    }

    pub fn figure(&mut self, puzzle: &Puzzle, step: usize) -> Figure {
        let size = Point::new(960.0, 460.0);
        let board = self.lay_out(puzzle, step, size);
        let layer = Layer {
            clip: Rect::new(0.0, 0.0, size.x, size.y),
            shapes: [board.still, board.arriving].concat(),
        };
        Figure { title: puzzle.title.clone(), size, layers: vec![layer] }
    }

    fn lay_out(&mut self, puzzle: &Puzzle, step: usize, size: Point) -> Board {
        let mut board = Board::new(&puzzle.title, step, size);
        match &puzzle.setup {
            Setup::Generals(generals) => generals::show(&mut board, *generals),
            Setup::Muddy(muddy) => muddy::show(&mut board, *muddy),
            Setup::Numbers(numbers) => numbers::show(&mut board, *numbers),
            Setup::Flp(schedule) => flp::show(&mut board, schedule, &mut self.0),
        }
        board
    }
}

/// A row of the table of depths.
fn rung(fact: String, depth: Depth) -> Vec<String> {
    let depth = match depth {
        Depth::False => "false here".into(),
        Depth::Finite(0) => "true, but not known to all".into(),
        Depth::Finite(depth) => format!("{depth} deep"),
        Depth::Common => "∞: common knowledge".into(),
    };
    vec![fact, depth]
}

fn words<const N: usize>(words: [&str; N]) -> [String; N] {
    words.map(String::from)
}
