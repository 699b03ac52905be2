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

/// A button offers a move under the picture.
#[derive(Clone, Debug)]
pub enum Button {
    Enabled(Move),
    /// The label of a move that cannot be made now. It keeps its place, so that no other button
    /// slides under the pointer.
    Disabled(String),
}

/// A move group is a row of buttons under the picture, with its title.
#[derive(Clone, Debug)]
pub struct MoveGroup {
    pub title: String,
    pub buttons: Vec<Button>,
}

impl Button {
    pub(super) fn new(label: &str, offer: Option<Move>) -> Self {
        offer.map_or_else(|| Self::Disabled(label.into()), Self::Enabled)
    }

    pub fn label(&self) -> &str {
        match self {
            Self::Enabled(Move { label, .. }) | Self::Disabled(label) => label,
        }
    }

    pub fn offer(&self) -> Option<&Move> {
        if let Self::Enabled(offer) = self { Some(offer) } else { None }
    }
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
    /// A group in which every move can be made.
    pub fn new(title: &str, moves: Vec<Move>) -> Self {
        Self::of(title, moves.into_iter().map(Button::Enabled).collect())
    }

    pub(super) fn of(title: &str, buttons: Vec<Button>) -> Self {
        Self { title: title.into(), buttons }
    }
}
