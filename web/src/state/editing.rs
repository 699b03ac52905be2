//! Changes to the run, and opening another.

use std::rc::Rc;

use corescope_formats::{Document, Place};
use corescope_model::notation::quote;
use corescope_protocols::{Edit, Effect, Panel, Run, Trace};

use super::studying::Task;
use super::{Notice, State};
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
                let effect = Effect::of(edits, &before, &self.trace);
                let silent = self.taught().is_some() || self.is_predicting();
                self.notice = Notice::Done(Rc::new(if silent {
                    Effect { change: effect.change, ..Effect::default() }
                } else {
                    effect
                }));
            }
            Err(mut refusal) => {
                // A task sets t, so raising it is no remedy there.
                let raises = |edit: &Edit| matches!(edit, Edit::MaxFaulty(_));
                refusal
                    .remedies
                    .retain(|remedy| self.task.is_none() || !remedy.edits.iter().any(raises));
                self.notice = Notice::Refused(refusal);
            }
        }
    }

    pub(super) fn entitle(&mut self, title: String) {
        let deed = format!("Named it {}.", quote(&title));
        let document = self.document().titled(title);
        self.remember(&document);
        self.display(document, Some(self.place()));
        self.notice = Notice::Done(Rc::new(Effect { change: deed, ..Effect::default() }));
    }

    pub(super) fn open(&mut self, document: Document) {
        let name =
            if document.title().is_empty() { "the run".into() } else { quote(document.title()) };
        let consequence =
            if document == self.document() { "" } else { "Undo brings back the one before." };
        self.remember(&document);
        // A student may open an earlier attempt at the exercise in hand.
        self.task.take_if(|task| {
            !matches!((task, &document), (Task::Exercise { .. }, Document::Run(_)))
        });
        self.display(document, None);
        let (deed, consequence) = (format!("Opened {name}."), consequence.into());
        self.notice =
            Notice::Done(Rc::new(Effect { change: deed, consequence, ..Effect::default() }));
    }

    pub(super) fn display(&mut self, document: Document, place: Option<Place>) {
        let place = place.unwrap_or(document.opening_place());
        self.forget_pick();
        match document {
            Document::Run(run) => {
                self.adopt(run);
                self.select(place);
            }
            Document::Puzzle(puzzle) => self.adopt_puzzle(puzzle, place.time.0 as usize),
        }
    }

    pub(super) fn open_example(&mut self, index: usize) {
        let example = &EXAMPLES[index];
        let (document, node) = example.open();
        self.rival = None;
        self.open(document);
        self.task = None;
        self.select(node);
        if let Some(protocol) = example.rival() {
            self.compare_with(protocol, self.run().model);
        }
        self.show(example.tab);
        self.notice = Notice::Hint(example.hint);
    }

    /// Executes `run`, keeps the student's place in it, and returns the old trace.
    pub(super) fn adopt(&mut self, run: Run) -> Rc<Trace> {
        self.puzzling = None;
        let before = std::mem::replace(&mut self.trace, Rc::new(Trace::new(run)));
        if !self.run().has_panel(self.tab) {
            self.tab = Panel::Round;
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
