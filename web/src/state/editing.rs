//! Changes to what is open, and opening something else.

use std::rc::Rc;

use corescope_course::{Example, Origin};
use corescope_formats::{Document, Place};
use corescope_model::notation::quote;
use corescope_model::{Edge, Process, Time};
use corescope_protocols::Taught;
use corescope_puzzles::{Move, Puzzle};
use corescope_runs::{Edit, Effect, Panel, Trace};

use super::State;
use super::my_runs::RunId;
use super::notice::Notice;
use super::open::{Open, name_of};
use super::open_run::RunAction;
use super::task::Task;
use super::work::Work;

impl State {
    pub(super) fn click(&mut self, edge: Edge) {
        if let Some(edit) = self.open.run().map(|open| corescope_runs::click(&open.trace, edge)) {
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
                // A task sets t, so raising or exceeding it is no remedy there.
                let raises = |edit: &Edit| matches!(edit, Edit::MaxFaulty(_) | Edit::Budget(_));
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
        self.keep_code(&run);
        match self.open.run_mut() {
            Some(open) => open.adopt(run),
            None => {
                self.end_task();
                self.begin(Origin::Own, Document::Run(run), None)
            }
        }
        if matches!(edits, [Edit::Choice(_)]) {
            self.within_run(RunAction::Show(Panel::Choice));
        }
        self.save(&Document::Run(before.run().clone()));
        let Some(open) = self.open.run() else { return };
        let mut effect = open.effect(edits, &before);
        // A step has a moral of its own.
        if self.step().is_some() {
            effect.moral = "";
        }
        let silent = !open.taught.critical || self.is_predicting();
        self.notice =
            if silent { Notice::done(effect.change) } else { Notice::Done(Rc::new(effect)) };
    }

    pub(super) fn make_move(&mut self, Move { setup, step, report, .. }: Move) {
        let Open::Puzzle(open) = &self.open else { return };
        let puzzle = Puzzle { title: open.puzzle.title.clone(), setup };
        self.replace(Document::Puzzle(puzzle), Some(Process::at_index(0).at(Time(step as i32))));
        self.notice = Notice::done(report);
    }

    pub(super) fn entitle(&mut self, title: String) {
        self.notice = Notice::done(format!("Named it {}.", quote(&title)));
        self.replace(self.open.document().titled(title), Some(self.open.place()));
    }

    pub(super) fn open_file(&mut self, document: Document, place: Option<Place>) {
        // A student may open an earlier attempt at the exercise in hand.
        let origin = match (self.task(), &document) {
            (Some(Task::Exercise { exercise, .. }), Document::Run(_)) => {
                Origin::Exercise(exercise.clone())
            }
            _ => Origin::Own,
        };
        self.set_aside(&document);
        if origin == Origin::Own {
            self.visit = None;
        }
        self.begin(origin, document, place);
        self.keep();
    }

    pub(super) fn open_example(&mut self, example: &'static Example) {
        self.checkpoint();
        self.visit = None;
        self.within_run(RunAction::Show(Panel::Round));
        self.begin(Origin::Example(example.id.clone()), example.document.clone(), example.place);
        self.open.run_mut().into_iter().for_each(|open| open.set_rival(example.rival));
        self.within_run(RunAction::Show(example.tab.unwrap_or(Panel::Round)));
        self.allow();
        self.notice = Notice::Hint(&example.hint);
    }

    pub(super) fn reopen(&mut self, id: RunId) {
        let Some(saved) = self.mine.runs.get(&id).cloned() else { return };
        self.set_aside(&saved.document);
        match &saved.origin {
            Origin::Exercise(exercise) => self.visit(Some(Task::exercise(exercise.clone()))),
            _ => self.visit = None,
        }
        (self.work, self.screen.dialog) = (Work::on(id, &saved), None);
        self.display(saved.document.clone(), Some(saved.place));
    }

    /// Makes room for `next`, and says where the run before has gone.
    fn set_aside(&mut self, next: &Document) {
        let consequence = match self.is_saved() && !self.screen.embedded {
            _ if *next == self.open.document() => "",
            true => "The one before is in My runs.",
            false => "Undo brings back the one before.",
        };
        self.remember(next);
        let (change, consequence) = (format!("Opened {}.", name_of(next)), consequence.into());
        self.notice = Notice::Done(Rc::new(Effect { change, consequence, ..Effect::default() }));
    }

    /// Shows an edit of what is open, as one step of the undo history.
    pub(super) fn replace(&mut self, document: Document, place: Option<Place>) {
        let before = self.open.document();
        self.remember(&document);
        self.display(document, place);
        self.save(&before);
    }

    pub(super) fn display(&mut self, document: Document, place: Option<Place>) {
        // Otherwise stepping forward would answer a prediction.
        let taught = if self.is_predicting() {
            Taught::default()
        } else {
            self.step().map_or(Taught::ALL, |step| step.taught)
        };
        self.python.is_attempt = false;
        self.open = Open::new(self.under_rules(document), place, taught, Some(&self.open));
    }
}
