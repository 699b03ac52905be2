//! Changes to the run, and their history.

use std::rc::Rc;

use corescope_engine::notation::quote;
use corescope_engine::{Document, Edit, Effect, Run, Trace};

use super::{Notice, State, Tab};
use crate::examples::EXAMPLES;

impl State {
    pub(super) fn edit(&mut self, edits: &[Edit]) {
        if !matches!(edits, [Edit::RenameInput(..) | Edit::RemoveInput(_)]) {
            self.menu = None;
        }
        match self.run().edited(edits) {
            Ok(run) => {
                if let [Edit::Randomise { seed }] = edits {
                    self.seed = *seed;
                }
                self.remember(&Document::Run(run.clone()));
                let before = self.adopt(run);
                self.notice = Notice::Done(Rc::new(Effect::of(edits, &before, &self.trace)));
            }
            Err(refusal) => self.notice = Notice::Refused(refusal),
        }
    }

    pub(super) fn entitle(&mut self, title: String) {
        let deed = format!("Named it {}.", quote(&title));
        let document = self.document().titled(title);
        self.remember(&document);
        self.travel(document, &deed);
        self.notice = Notice::Done(Rc::new(Effect { deed, ..Effect::default() }));
    }

    pub(super) fn open(&mut self, document: Document) {
        let name =
            if document.title().is_empty() { "the run".into() } else { quote(document.title()) };
        let consequence =
            if document == self.document() { "" } else { "Undo brings back the one before." };
        self.remember(&document);
        self.forget_pick();
        match document {
            Document::Run(run) => {
                self.adopt(run);
                self.select(self.trace.reference().at(self.run().end()));
            }
            Document::Puzzle(puzzle) => {
                self.adopt_puzzle(puzzle.clone(), puzzle.setup.opening_step())
            }
        }
        let (deed, consequence) = (format!("Opened {name}."), consequence.into());
        self.notice = Notice::Done(Rc::new(Effect { deed, consequence, ..Effect::default() }));
    }

    pub(super) fn open_example(&mut self, index: usize) {
        let example = &EXAMPLES[index];
        let (document, node) = example.open();
        self.rival = None;
        self.open(document);
        self.select(node);
        if let Some(protocol) = example.rival() {
            self.compare_with(protocol, self.run().model());
        }
        self.show(example.tab);
        self.notice = Notice::Hint(example.hint);
    }

    pub(super) fn undo(&mut self) {
        if let Some(document) = self.past.pop() {
            self.future.push(Rc::new(self.document()));
            self.travel((*document).clone(), "Undone.");
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(document) = self.future.pop() {
            self.past.push(Rc::new(self.document()));
            self.travel((*document).clone(), "Redone.");
        }
    }

    fn travel(&mut self, document: Document, deed: &str) {
        self.menu = None;
        let mut effect = Effect::default();
        match document {
            Document::Run(run) => {
                let (was_run, before) = (self.puzzling.is_none(), self.adopt(run));
                if was_run {
                    effect = Effect::of(&[], &before, &self.trace);
                }
            }
            Document::Puzzle(puzzle) => {
                self.adopt_puzzle(puzzle.clone(), puzzle.setup.opening_step())
            }
        }
        self.notice = Notice::Done(Rc::new(Effect { deed: deed.into(), ..effect }));
    }

    pub(super) fn remember(&mut self, next: &Document) {
        let now = self.document();
        if *next != now {
            self.past.push(Rc::new(now));
            self.future.clear();
        }
    }

    /// Executes `run`, keeps the student's place in it, and returns the old trace.
    fn adopt(&mut self, run: Run) -> Rc<Trace> {
        self.puzzling = None;
        let before = std::mem::replace(&mut self.trace, Rc::new(Trace::new(run)));
        if !self.tab.applies(&self.trace) {
            self.tab = Tab::Round;
        }
        self.refresh_rival();
        let midway = (!self.at_last_beat()).then_some(self.beat);
        self.select(self.selected);
        if let Some(beat) = midway {
            self.beat = self.beat.min(beat);
        }
        before
    }
}
