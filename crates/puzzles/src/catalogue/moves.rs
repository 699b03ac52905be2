//! What a student may do to a puzzle.

use super::Setup;

/// A move is a change that the student can make to a puzzle with one click.
#[derive(Clone, Debug)]
pub struct Move {
    pub label: String,
    /// For a switch, or one of several alternatives: whether it is the one in force.
    pub pressed: Option<bool>,
    /// What the page says once the move is made.
    pub report: String,
    /// The setup that the move leads to.
    pub setup: Setup,
    /// The step at which to show that setup.
    pub step: usize,
}

/// A move group is a row of buttons under the picture, with its title.
#[derive(Clone, Debug)]
pub struct MoveGroup {
    pub title: String,
    pub moves: Vec<Move>,
}

impl Move {
    pub(super) fn new(label: String, report: String, setup: Setup, step: usize) -> Self {
        Self { label, pressed: None, report, setup, step }
    }

    pub(super) fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }
}

impl MoveGroup {
    pub fn new(title: &str, moves: Vec<Move>) -> Self {
        Self { title: title.into(), moves }
    }
}
