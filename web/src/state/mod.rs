//! The page's state and its one reducer, which has no side effects.

mod action;
mod comparing;
mod editing;
mod errands;
mod history;
mod inquiry;
mod playback;
mod puzzling;
mod studying;
#[cfg(test)]
mod tests;
mod visiting;

use std::rc::Rc;

use corescope_formats::{Document, Place};
use corescope_model::{Node, Time};
use corescope_protocols::{
    Beat, Effect, Evidence, Mark, Panel, Question, Refusal, Run, Story, Trace,
};
use corescope_scene::Point;

use super::examples;
use crate::mail::Print;
pub(crate) use action::Action;
pub(crate) use comparing::Rival;
pub(crate) use inquiry::Pair;
pub(crate) use puzzling::Puzzling;
pub(crate) use studying::{Task, is_better};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dialog {
    Help,
    Course,
}

/// The line above the grid.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notice {
    Hint(&'static str),
    Done(Rc<Effect>),
    Refused(Refusal),
}

impl Notice {
    pub(crate) fn problem(message: String) -> Self {
        Self::Refused(Refusal { message, remedies: Vec::new() })
    }
}

pub(crate) struct Answer {
    pub question: Question,
    pub evidence: Evidence,
    pub sentence: String,
}

#[derive(Clone)]
pub(crate) struct State {
    /// The open run, or while a puzzle is open, the last one.
    pub trace: Rc<Trace>,
    pub puzzling: Option<Puzzling>,
    /// The size of a puzzle's picture, once it has been measured.
    pub room: Option<(i32, i32)>,
    /// Kept up to date only while the Compare tab is open.
    pub rival: Option<Rc<Rival>>,
    pub inquiry: inquiry::Inquiry,
    pub clean_rounds: bool,
    pub past: Vec<Rc<history::Snapshot>>,
    pub future: Vec<Rc<history::Snapshot>>,
    pub selected: Node,
    pub tab: Panel,
    pub story: Rc<Story>,
    pub beat: usize,
    /// Counts the beats entered going forward. The stage animates when it changes.
    pub take: u32,
    pub playing: bool,
    pub speed: f64,
    pub answer: Option<Rc<Answer>>,
    pub notice: Notice,
    pub menu: Option<Point>,
    pub dialog: Option<Dialog>,
    pub presenting: bool,
    /// Whether a table stands in for the grid.
    pub tabular: bool,
    /// During a visit, the user's own run.
    pub own: Option<Rc<(Document, Place)>>,
    pub task: Option<Task>,
    pub course: Option<Rc<studying::Course>>,
    pub progress: Rc<Vec<(String, usize)>>,
    /// The exports that the worker has yet to write.
    pub prints: Vec<Print>,
    /// The last seed given to the random adversary.
    pub seed: u64,
}

impl State {
    pub(crate) fn new(document: Document, selected: Node, notice: Notice) -> Self {
        let (run, puzzle) = match document {
            Document::Run(run) => (run, None),
            Document::Puzzle(puzzle) => (examples::first_run(), Some(puzzle)),
        };
        let trace = Rc::new(Trace::new(run));
        let mut state = Self {
            rival: None,
            puzzling: None,
            room: None,
            inquiry: Default::default(),
            clean_rounds: false,
            story: Rc::new(trace.story(trace.reference().at(Time::START))),
            trace,
            past: Vec::new(),
            future: Vec::new(),
            selected,
            tab: Panel::Round,
            beat: 0,
            take: 0,
            playing: false,
            speed: 1.0,
            answer: None,
            notice,
            menu: None,
            dialog: None,
            presenting: false,
            tabular: false,
            own: None,
            task: None,
            course: None,
            progress: Rc::default(),
            prints: Vec::new(),
            seed: 0,
        };
        state.select(selected);
        if let Some(puzzle) = puzzle {
            state.adopt_puzzle(puzzle.clone(), puzzle.setup.opening_step());
        }
        state
    }

    pub(crate) fn reduce(mut self, action: Action) -> Self {
        if matches!(
            action,
            Action::Select(_)
                | Action::Seek(_)
                | Action::Beat(_)
                | Action::Forward
                | Action::Back
                | Action::Tab(_)
                | Action::Ask(_)
                | Action::Menu(..)
                | Action::Open(_)
                | Action::Link(_)
                | Action::Example(_)
        ) {
            self.playing = false;
            self.menu = None;
        }
        if self.steps_puzzle(&action) {
            return self;
        }
        match action {
            Action::Edit(edits) => self.edit(&edits),
            Action::Click(edge) => self.edit(&[self.trace.click(edge)]),
            Action::Move(chosen) => self.make_move(&chosen),
            Action::Title(title) => self.entitle(title),
            Action::Room(size) => self.room = Some(size),
            Action::Delivery(order, answer) => self.deliver(order, &answer),
            Action::Open(document) => self.open(document),
            Action::Example(index) => self.open_example(index),
            Action::Undo => self.undo(),
            Action::Redo => self.redo(),
            Action::Select(node) => self.select(node),
            Action::Seek(time) => self.select(self.selected.process.at(time)),
            Action::Beat(beat) => self.enter(beat),
            Action::Forward => self.forward(),
            Action::Back => self.back(),
            Action::Tick => self.tick(),
            Action::TogglePlay => self.toggle_play(),
            Action::Speed(speed) => self.speed = speed,
            Action::Tab(tab) => self.show(tab),
            Action::Rival(protocol, model) => {
                self.compare_with(protocol, model);
                self.select(self.selected);
            }
            Action::CleanRounds(shown) => self.clean_rounds = shown,
            Action::Ask(question) => self.ask(question),
            Action::Menu(node, point) => {
                self.select(node);
                self.menu = Some(point);
            }
            Action::Visit(run, title, node) => {
                self.tab = Panel::Round;
                self.open(Document::Run(run).titled(title));
                self.select(node);
            }
            Action::Pick(node) => self.pick(node),
            Action::Property(property) => self.choose_property(property),
            Action::Begin => self.begin(),
            Action::Cancel => self.inquiry.cancelled = true,
            Action::Reply(reply) => self.receive(reply),
            Action::Link(link) => self.show_link(link),
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::Present(presenting) => self.presenting = presenting,
            Action::Tabular(tabular) => self.tabular = tabular,
            Action::Print(form) => self.print(form),
            Action::Follow(link) => self.follow(*link),
            Action::Leave { keep } => self.leave(keep),
            Action::Study(lesson, step) => self.study(lesson, step),
            Action::Reveal(guess) => self.reveal(guess),
            Action::Attempt(exercise) => self.attempt(exercise),
            Action::Hint => {
                if let Some(Task::Exercise { hint, .. }) = &mut self.task {
                    *hint = true;
                }
            }
            Action::Dismiss => {
                self.presenting &= self.menu.is_some() || self.answer.is_some();
                (self.menu, self.answer) = (None, None);
            }
            Action::Notify(notice) => self.notice = notice,
        }
        self.assess();
        self
    }

    pub(crate) fn run(&self) -> &Run {
        self.trace.run()
    }

    pub(crate) fn document(&self) -> Document {
        match &self.puzzling {
            Some(puzzling) => Document::Puzzle((*puzzling.puzzle).clone()),
            None => Document::Run(self.run().clone()),
        }
    }

    pub(crate) fn sentence(&self) -> &str {
        match (&self.puzzling, &self.answer) {
            _ if self.is_predicting() => "Make your prediction first.",
            (Some(puzzling), _) => &puzzling.exhibit.sentence,
            (_, Some(answer)) => &answer.sentence,
            _ => &self.current().sentence,
        }
    }

    pub(crate) fn current(&self) -> &Beat {
        &self.story.beats[self.beat]
    }

    pub(crate) fn shows_clean_rounds(&self) -> bool {
        self.clean_rounds && self.run().model.has_fixed_point()
    }

    /// What the last edit changed, while its notice shows.
    pub(crate) fn effect(&self) -> Option<&Effect> {
        match &self.notice {
            Notice::Done(effect) => Some(effect),
            _ => None,
        }
    }

    /// The time of the cores on show: the last one, until this round's beat for the core.
    pub(crate) fn core_time(&self) -> Time {
        let mut coming = self.story.beats[self.beat + 1..].iter().flat_map(|beat| &beat.marks);
        let pending =
            self.tab != Panel::FixedPoint && coming.any(|mark| matches!(mark, Mark::Core { .. }));
        (self.selected.time - i32::from(pending)).max(Time::START)
    }
}
