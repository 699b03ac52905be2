//! Changes to the run, and their history.

use std::rc::Rc;

use corescope_engine::notation::quote;
use corescope_engine::{Edit, Effect, Run, Trace};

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
                self.remember(&run);
                let before = self.adopt(run);
                self.notice = Notice::Done(Rc::new(Effect::of(edits, &before, &self.trace)));
            }
            Err(refusal) => self.notice = Notice::Refused(refusal),
        }
    }

    pub(super) fn open(&mut self, run: Run) {
        let name = if run.title().is_empty() { "the run".into() } else { quote(run.title()) };
        let consequence = if run == *self.run() { "" } else { "Undo brings back the one before." };
        self.remember(&run);
        self.forget_pick();
        self.adopt(run);
        self.select(self.trace.reference().at(self.run().end()));
        let (deed, consequence) = (format!("Opened {name}."), consequence.into());
        self.notice = Notice::Done(Rc::new(Effect { deed, consequence, ..Effect::default() }));
    }

    pub(super) fn open_example(&mut self, index: usize) {
        let example = &EXAMPLES[index];
        let (run, node) = example.open();
        self.rival = None;
        self.open(run);
        self.select(node);
        if let Some(protocol) = example.rival() {
            self.compare_with(protocol, self.run().model());
        }
        self.show(example.tab);
        self.notice = Notice::Hint(example.hint);
    }

    pub(super) fn undo(&mut self) {
        if let Some(run) = self.past.pop() {
            self.future.push(Rc::new(self.run().clone()));
            self.travel(&run, "Undone.");
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(run) = self.future.pop() {
            self.past.push(Rc::new(self.run().clone()));
            self.travel(&run, "Redone.");
        }
    }

    fn travel(&mut self, run: &Run, deed: &str) {
        self.menu = None;
        let before = self.adopt(run.clone());
        let effect = Effect { deed: deed.into(), ..Effect::of(&[], &before, &self.trace) };
        self.notice = Notice::Done(Rc::new(effect));
    }

    fn remember(&mut self, next: &Run) {
        if next != self.run() {
            self.past.push(Rc::new(self.run().clone()));
            self.future.clear();
        }
    }

    /// Executes `run`, keeps the student's place in it, and returns the old trace.
    fn adopt(&mut self, run: Run) -> Rc<Trace> {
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
