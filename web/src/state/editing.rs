//! Changes to what is open, and opening something else.

use std::rc::Rc;

use corescope_course::Example;
use corescope_formats::{Document, Place};
use corescope_model::notation::quote;
use corescope_model::{Edge, Process, Time};
use corescope_protocols::{Edit, Effect, Panel, Trace};
use corescope_scene::Move;

use super::State;
use super::notice::Notice;
use super::open::Open;
use super::open_run::RunAction;
use super::task::Task;

impl State {
    pub(super) fn click(&mut self, edge: Edge) {
        if let Some(edit) = self.open.run().map(|open| open.trace.click(edge)) {
            self.edit(&[edit]);
        }
    }

    pub(super) fn edit(&mut self, edits: &[Edit]) {
        if !matches!(edits, [Edit::RenameInput(..) | Edit::RemoveInput(_)]) {
            self.open.close_menu();
        }
        // Choosing a protocol while a puzzle is open goes back to the last run.
        let before = self
            .open
            .run()
            .map_or_else(|| Rc::new(Trace::new(self.last_run())), |open| open.trace.clone());
        let run = match before.run().edited(edits) {
            Ok(run) => run,
            Err(mut refusal) => {
                // A task sets t, so raising it is no remedy there.
                let raises = |edit: &Edit| matches!(edit, Edit::MaxFaulty(_));
                refusal
                    .remedies
                    .retain(|remedy| self.task().is_none() || !remedy.edits.iter().any(raises));
                self.notice = Notice::Refused(refusal);
                return;
            }
        };
        if let [Edit::Randomise { seed }] = edits {
            self.seed = *seed;
        }
        self.remember(&Document::Run(run.clone()));
        match self.open.run_mut() {
            Some(open) => open.adopt(run),
            None => self.display(Document::Run(run), None),
        }
        let Some(open) = self.open.run() else { return };
        let effect = Effect::of(edits, &before, &open.trace);
        let silent = open.lines.is_some() || self.is_predicting();
        self.notice =
            if silent { Notice::done(effect.change) } else { Notice::Done(Rc::new(effect)) };
    }

    pub(super) fn make_move(&mut self, Move { puzzle, step, told, .. }: Move) {
        self.replace(Document::Puzzle(puzzle), Some(Process::at_index(0).at(Time(step as i32))));
        self.notice = Notice::done(told);
    }

    pub(super) fn entitle(&mut self, title: String) {
        self.notice = Notice::done(format!("Named it {}.", quote(&title)));
        self.replace(self.open.document().titled(title), Some(self.open.place()));
    }

    pub(super) fn open_file(&mut self, document: Document, place: Option<Place>) {
        let name =
            if document.title().is_empty() { "the run".into() } else { quote(document.title()) };
        let consequence =
            if document == self.open.document() { "" } else { "Undo brings back the one before." };
        self.remember(&document);
        // A student may open an earlier attempt at the exercise in hand.
        if !matches!((self.task(), &document), (Some(Task::Exercise { .. }), Document::Run(_))) {
            self.end_task();
        }
        self.display(document, place);
        let (change, consequence) = (format!("Opened {name}."), consequence.into());
        self.notice = Notice::Done(Rc::new(Effect { change, consequence, ..Effect::default() }));
    }

    pub(super) fn open_example(&mut self, example: &'static Example) {
        self.within_run(RunAction::Show(Panel::Round));
        self.open_file(example.document.clone(), example.place);
        self.end_task();
        self.open.run_mut().into_iter().for_each(|open| open.set_rival(example.rival));
        self.within_run(RunAction::Show(example.tab.unwrap_or(Panel::Round)));
        self.notice = Notice::Hint(&example.hint);
    }

    /// Shows `document` as one step of the undo history, unless it is open already.
    fn replace(&mut self, document: Document, place: Option<Place>) {
        self.remember(&document);
        self.display(document, place);
    }

    pub(super) fn display(&mut self, document: Document, place: Option<Place>) {
        let lines = self.task().and_then(Task::step).and_then(|step| step.lines);
        self.open = Open::new(document, place, lines, Some(&self.open));
    }
}
