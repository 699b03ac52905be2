//! Everything that can happen to the state.

use std::rc::Rc;

use corescope_course::{Exercise, Opened};
use corescope_formats::Document;
use corescope_model::{Edge, Model, Node, Time};
use corescope_protocols::{Edit, Panel, Property, Protocol, Question, Run};
use corescope_scene::Point;
use corescope_scene::exhibit::Move;

use super::{Dialog, Notice};
use crate::job::Reply;
use crate::mail::{Answer, Form, Order};

#[derive(Clone)]
pub(crate) enum Action {
    /// One step of the undo history.
    Edit(Vec<Edit>),
    /// A click on a message.
    Click(Edge),
    /// An edit of the open puzzle.
    Move(Move),
    Title(String),
    Room((i32, i32)),
    /// The worker's answer to an errand.
    Delivery(Order, Rc<Answer>),
    Open(Document),
    /// Opens a run that a search or a chain has found, under a title and at a node.
    Visit(Run, String, Node),
    Example(usize),
    Undo,
    Redo,
    Select(Node),
    Seek(Time),
    Beat(usize),
    Forward,
    Back,
    /// The player's timer.
    Tick,
    TogglePlay,
    Speed(f64),
    Tab(Panel),
    /// The protocol and the model to compare with.
    Rival(&'static Protocol, Model),
    CleanRounds(bool),
    Ask(Question),
    /// Opens the menu of a node, at a point in the window.
    Menu(Node, Point),
    /// Picks the node to ask "why not yet?" about.
    Pick(Node),
    Property(Property),
    /// Starts a search, or asks a cancelled question again.
    Begin,
    Cancel,
    Reply(Reply),
    /// Shows a link of the chain of runs, or closes it.
    Link(Option<usize>),
    Dialog(Option<Dialog>),
    Present(bool),
    Tabular(bool),
    Print(Form),
    /// Begins a visit.
    Follow(Box<Opened>),
    Leave {
        keep: bool,
    },
    /// A lesson, and a step of it.
    Study(usize, usize),
    /// Shows a step's outcome, with the student's guess if it is a prediction.
    Reveal(Option<usize>),
    Attempt(Rc<Exercise>),
    Hint,
    /// Closes the menu and the answer, or else ends a presentation.
    Dismiss,
    Notify(Notice),
}

impl Action {
    /// A plain file takes the place of the open run. An exercise or a link is a visit.
    pub(crate) fn opening(opened: Opened) -> Self {
        if opened.exercise.is_some() || opened.link.place.is_some() {
            Self::Follow(Box::new(opened))
        } else {
            Self::Open(opened.link.document)
        }
    }
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(vec![edit])
    }
}
