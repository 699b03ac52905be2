//! A puzzle at one step, ready to show: its picture, its words, and the moves on offer.

use corescope_puzzles::{Depth, Puzzle};

#[derive(Clone, Debug, Default)]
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

#[derive(Clone, Debug)]
pub struct Move {
    pub label: String,
    pub pressed: Option<bool>,
    /// What it does, in the past tense.
    pub told: String,
    /// The puzzle that it leads to, and the step at which to show that.
    pub puzzle: Puzzle,
    pub step: usize,
}

impl Move {
    pub(super) fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }
}

/// A row of the table of depths.
pub(super) fn rung(fact: String, depth: Depth) -> Vec<String> {
    let depth = match depth {
        Depth::False => "false here".into(),
        Depth::Finite(0) => "true, but not known to all".into(),
        Depth::Finite(depth) => format!("{depth} deep"),
        Depth::Common => "∞: common knowledge".into(),
    };
    vec![fact, depth]
}

pub(super) fn words<const N: usize>(words: [&str; N]) -> [String; N] {
    words.map(String::from)
}
