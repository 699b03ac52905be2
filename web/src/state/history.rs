//! Undo and redo.

use std::rc::Rc;

use corescope_formats::{Document, Place};
use corescope_runs::{Effect, Run};

use super::State;
use super::notice::Notice;
use super::visit::Visit;
use super::work::Work;
use crate::course::COURSE;

#[derive(Clone, Default)]
pub(crate) struct History {
    pub past: Vec<Rc<Snapshot>>,
    pub future: Vec<Rc<Snapshot>>,
    /// Whether the last step was made in the code editor, and so may still grow.
    pub is_typing: bool,
}

pub(crate) struct Snapshot {
    document: Document,
    place: Place,
    work: Work,
    visit: Option<Visit>,
}

impl State {
    /// This state at `place`, with nothing to undo.
    pub(crate) fn started_at(mut self, place: Option<Place>) -> Self {
        match (self.open.run_mut(), place) {
            (Some(open), Some(node)) => open.select(node),
            (None, Some(step)) => self.open.seek(step.time),
            (_, None) => {}
        }
        Self { history: History::default(), ..self }
    }

    fn snapshot(&self) -> Rc<Snapshot> {
        let document = self.open.document();
        let place = self.open.place();
        Rc::new(Snapshot { document, place, work: self.work.clone(), visit: self.visit.clone() })
    }

    pub(super) fn checkpoint(&mut self) {
        self.history.past.push(self.snapshot());
        self.history.future.clear();
        self.history.is_typing = false;
    }

    pub(super) fn remember(&mut self, next: &Document) {
        if *next != self.open.document() {
            self.checkpoint();
        }
    }

    /// The latest run that was open, or else the first among the examples.
    pub(super) fn last_run(&self) -> Run {
        let past = self.history.past.iter().rev().map(|snapshot| &snapshot.document);
        let mut documents = past.chain(COURSE.examples.iter().map(|example| &example.document));
        let run =
            documents.find_map(|it| if let Document::Run(run) = it { Some(run) } else { None });
        run.expect("some example is a run").clone()
    }

    pub(super) fn undo(&mut self) {
        if let Some(snapshot) = self.history.past.pop() {
            self.history.future.push(self.snapshot());
            self.travel(&snapshot, "Undone.");
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(snapshot) = self.history.future.pop() {
            self.history.past.push(self.snapshot());
            self.travel(&snapshot, "Redone.");
        }
    }

    fn travel(&mut self, snapshot: &Snapshot, change: &str) {
        let (before, is_same_work) = (self.open.document(), self.work.id == snapshot.work.id);
        (self.visit, self.work) = (snapshot.visit.clone(), snapshot.work.clone());
        self.history.is_typing = false;
        self.open.close_menu();
        // Within one run, the student keeps their place and is told what changed.
        let within = is_same_work && self.task().is_none();
        let effect = match (self.open.run_mut(), &snapshot.document) {
            (Some(open), Document::Run(run)) if within => {
                let before = open.trace.clone();
                open.adopt(run.clone());
                open.effect(&[], &before)
            }
            (_, document) => {
                self.display(document.clone(), Some(snapshot.place));
                Effect::default()
            }
        };
        if is_same_work {
            self.save(&before);
        }
        self.notice = Notice::Done(Rc::new(Effect { change: change.into(), ..effect }));
    }
}
