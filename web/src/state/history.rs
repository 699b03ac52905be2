//! Undo and redo.

use std::rc::Rc;

use corescope_formats::{Document, Place};
use corescope_protocols::Effect;

use super::studying::Task;
use super::{Notice, State};

pub(crate) struct Snapshot {
    document: Document,
    place: Place,
    task: Option<Task>,
    own: Option<Rc<(Document, Place)>>,
}

impl State {
    fn snapshot(&self) -> Rc<Snapshot> {
        Rc::new(Snapshot {
            document: self.document(),
            place: self.place(),
            task: self.task.clone(),
            own: self.own.clone(),
        })
    }

    pub(super) fn checkpoint(&mut self) {
        self.past.push(self.snapshot());
        self.future.clear();
    }

    pub(super) fn remember(&mut self, next: &Document) {
        if *next != self.document() {
            self.checkpoint();
        }
    }

    pub(super) fn undo(&mut self) {
        if let Some(snapshot) = self.past.pop() {
            self.future.push(self.snapshot());
            self.travel(&snapshot, "Undone.");
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(snapshot) = self.future.pop() {
            self.past.push(self.snapshot());
            self.travel(&snapshot, "Redone.");
        }
    }

    fn travel(&mut self, snapshot: &Snapshot, deed: &str) {
        // Within one run, the student keeps their place and is told what changed.
        let within = self.puzzling.is_none()
            && self.task.is_none()
            && self.own.is_some() == snapshot.own.is_some();
        (self.menu, self.task, self.own) = (None, snapshot.task.clone(), snapshot.own.clone());
        let effect = match &snapshot.document {
            Document::Run(run) if within => Effect::of(&[], &self.adopt(run.clone()), &self.trace),
            document => {
                self.display(document.clone(), Some(snapshot.place));
                Effect::default()
            }
        };
        self.notice = Notice::Done(Rc::new(Effect { change: deed.into(), ..effect }));
    }
}
