//! Going through the course: asking, answering, trying again, and what the student has achieved.

use std::rc::Rc;

use corescope_course::{Exercise, Lesson, Step};
use corescope_formats::Place;
use corescope_protocols::Question;

use super::State;
use super::notice::Notice;
use super::open_run::RunAction;
use super::task::{Study, Task, Within};
use super::visit::PUT_ASIDE;
use crate::course::COURSE;

impl State {
    fn ask(&mut self, study: Study) {
        let step = study.step.clone();
        // A prediction gets its tab with the answer, since the tab's marks would run ahead of it.
        let panel = step.tab.filter(|_| step.choices.is_empty());
        self.notice = Notice::Hint(if self.task().is_none() { PUT_ASIDE } else { "" });
        self.go(
            step.start.titled(study.title().into()),
            step.place,
            panel,
            Some(Task::Study(study)),
        );
        self.allow();
    }

    pub(super) fn study(&mut self, lesson: &'static Lesson, index: usize) {
        self.ask(Study::new(Within::Lesson { lesson, index }, lesson.steps[index].clone()));
    }

    pub(super) fn retry(&mut self, seed: u64) {
        let Some(Study { within, step, .. }) = self.studying().cloned() else { return };
        step.afresh(seed).into_iter().for_each(|step| self.ask(Study::new(within, step)));
    }

    pub(super) fn practise(&mut self, seed: u64) {
        let (right, asked) = match self.studying() {
            Some(study @ &Study { within: Within::Practice { right, asked, .. }, guess, .. }) => {
                (right + usize::from(study.is_right()), asked + usize::from(guess.is_some()))
            }
            _ => (0, 0),
        };
        let within = Within::Practice { seed, right, asked };
        Step::practice(seed).into_iter().for_each(|step| self.ask(Study::new(within, step)));
    }

    /// Shows what happens, after a prediction or for a student who is stuck.
    pub(super) fn reveal(&mut self, guess: Option<usize>) {
        let Some(study) = self.studying().cloned() else { return };
        let step = study.step.clone();
        let wrong =
            guess.filter(|&guess| !step.is_right(guess)).and_then(|guess| step.choices.get(guess));
        let explanation = wrong.and_then(|wrong| step.explain(Some(wrong)));
        if let (Some(_), Within::Lesson { lesson, .. }) = (wrong, study.within) {
            self.missed.push((&lesson.id, step.id.clone()));
        }
        let (outcome, correction) = (
            step.outcome.titled(study.title().into()),
            explanation.as_ref().map(|it| it.sentence.as_str().into()),
        );
        let task = Task::Study(Study { guess, correction, ..study });
        self.go(outcome, step.outcome_place.or(step.place), step.tab, Some(task));
        self.allow();
        self.notice = Notice::Hint("");
        match explanation {
            Some(explanation) => self.point_out(explanation.place, explanation.question),
            None => self.show_evidence(),
        }
    }

    fn show_evidence(&mut self) {
        let evidence =
            self.step().zip(self.open.run()).and_then(|(step, open)| step.evidence(&open.trace));
        evidence.into_iter().for_each(|(place, question)| self.point_out(place, question));
    }

    fn point_out(&mut self, place: Place, question: Option<Question>) {
        self.open.seek(place.time);
        self.within_run(RunAction::Select(place));
        question.into_iter().for_each(|question| self.within_run(RunAction::Ask(question)));
    }

    pub(super) fn attempt(&mut self, exercise: Rc<Exercise>) {
        self.notice = Notice::Hint(if self.task().is_none() { PUT_ASIDE } else { "" });
        let is_ours = COURSE.original(&exercise).is_some();
        self.go(exercise.opening(), exercise.place, exercise.tab(), Some(Task::exercise(exercise)));
        if is_ours {
            self.allow();
        }
    }

    /// Records what the student has just achieved, and takes them to where it shows.
    pub(super) fn assess(&mut self, was_done: bool) {
        match (self.task().cloned(), self.open.run()) {
            (Some(Task::Exercise { exercise, .. }), Some(open)) => {
                let judged = exercise.judge(&open.trace);
                if let Some(original) = COURSE.original(&exercise).filter(|_| judged.passed()) {
                    Rc::make_mut(&mut self.progress).solve(original, judged.cost);
                }
            }
            (
                Some(Task::Study(Study { within: Within::Lesson { lesson, index }, step, .. })),
                _,
            ) if self.is_done() && !was_done => {
                let is_second_try = step.id.is_empty();
                if is_second_try || !self.missed.contains(&(&lesson.id, step.id.clone())) {
                    Rc::make_mut(&mut self.progress).finish(lesson, &lesson.steps[index]);
                }
                if step.choices.is_empty() {
                    self.show_evidence();
                }
            }
            _ => {}
        }
    }
}
