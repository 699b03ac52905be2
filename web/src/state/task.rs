//! The lesson or the exercise in hand, and what the student has achieved in it.

use std::rc::Rc;

use corescope_course::{Exercise, Lesson, Standing, Step};

use super::State;

#[derive(Clone)]
pub(crate) enum Task {
    /// `guess` is the choice made, once a prediction has been answered.
    Lesson {
        lesson: &'static Lesson,
        index: usize,
        guess: Option<usize>,
    },
    Exercise {
        exercise: Rc<Exercise>,
        hint: bool,
    },
}

impl Task {
    pub(crate) fn step(&self) -> Option<&'static Step> {
        if let Self::Lesson { lesson, index, .. } = *self { lesson.steps.get(index) } else { None }
    }
}

impl State {
    /// While a prediction is open, the page hides what would give it away.
    pub(crate) fn is_predicting(&self) -> bool {
        matches!(self.task(), Some(Task::Lesson { lesson, index, guess: None }) if !lesson.steps[*index].choices.is_empty())
    }

    pub(crate) fn standings(&self, step: &Step) -> Vec<Standing> {
        step.goals.iter().map(|goal| goal.standing(self.open.subject())).collect()
    }

    /// Set if more of the system has been changed than `step` allows.
    pub(crate) fn altered(&self, step: &Step) -> Option<String> {
        step.altered(self.open.run()?.run())
    }

    pub(crate) fn is_done(&self, step: &Step) -> bool {
        if step.choices.is_empty() {
            self.altered(step).is_none() && self.standings(step).iter().all(|goal| goal.met)
        } else {
            !self.is_predicting()
        }
    }

    /// Records what the student has just achieved.
    pub(super) fn assess(&mut self) {
        match (self.task().cloned(), self.open.run()) {
            (Some(Task::Exercise { exercise, .. }), Some(open)) => {
                let judged = exercise.judge(&open.trace);
                if judged.passed() {
                    Rc::make_mut(&mut self.progress).solve(&exercise, judged.cost);
                }
            }
            (Some(Task::Lesson { lesson, index, .. }), _) if self.is_done(&lesson.steps[index]) => {
                Rc::make_mut(&mut self.progress).finish(lesson, &lesson.steps[index]);
            }
            _ => {}
        }
    }
}
