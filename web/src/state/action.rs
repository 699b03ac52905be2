//! Everything that can happen to the state.

use std::rc::Rc;

use corescope_engine::{
    Document, Edge, Edit, Model, Node, Property, Protocol, Question, Run, Time,
};
use corescope_explore::job::Reply;
use corescope_scene::Point;
use corescope_scene::exhibit::Move;

use super::{Notice, Tab};
use crate::mail::{Answer, Order};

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
    Tab(Tab),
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
    Help(bool),
    /// Closes the menu and the answer.
    Dismiss,
    Notify(Notice),
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(vec![edit])
    }
}
