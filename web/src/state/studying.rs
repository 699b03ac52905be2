//! The course, the lesson or exercise in hand, and the student's progress.

use std::rc::Rc;

use corescope_course::{Exercise, Lesson, Standing, Step, Subject};
use corescope_formats::{Document, FromJson};

use super::{Notice, State};

pub(super) const HINT: &str =
    "Your own run is put aside until you close this. Every step can be undone.";
const LESSON: &str = "lesson:";

pub(crate) struct Course {
    pub lessons: Vec<Lesson>,
    pub exercises: Vec<Rc<Exercise>>,
}

#[derive(Clone)]
pub(crate) enum Task {
    Lesson { lesson: usize, step: usize, guess: Option<usize> },
    Exercise { exercise: Rc<Exercise>, hint: bool },
}

/// A lesson's score is the steps done, and an exercise's the fewest messages that solved it.
pub(crate) fn is_better(name: &str, score: usize, old: Option<usize>) -> bool {
    old.is_none_or(|old| if name.starts_with(LESSON) { score > old } else { score < old })
}

fn lesson_name(lesson: &Lesson) -> String {
    format!("{LESSON}{}", lesson.title)
}

fn exercise_name(exercise: &Exercise) -> String {
    format!("exercise:{}", exercise.title)
}

impl Course {
    pub(super) fn read(lessons: &[String], exercises: &[String]) -> Self {
        Self {
            lessons: lessons
                .iter()
                .filter_map(|file| Lesson::from_json(file.as_bytes()).ok())
                .collect(),
            exercises: exercises
                .iter()
                .filter_map(|file| Exercise::from_json(file.as_bytes()).ok().map(Rc::new))
                .collect(),
        }
    }
}

impl State {
    fn score(&self, name: &str) -> Option<usize> {
        self.progress.iter().find(|it| it.0 == name).map(|it| it.1)
    }

    pub(crate) fn steps_done(&self, lesson: &Lesson) -> usize {
        self.score(&lesson_name(lesson)).unwrap_or(0)
    }

    pub(crate) fn best(&self, exercise: &Exercise) -> Option<usize> {
        self.score(&exercise_name(exercise))
    }

    pub(crate) fn lesson_step(&self) -> Option<(&Lesson, &Step)> {
        let Some(Task::Lesson { lesson, step, .. }) = self.task else { return None };
        let lesson = self.course.as_ref()?.lessons.get(lesson)?;
        Some((lesson, lesson.steps.get(step)?))
    }

    /// How many lines of the protocol are on show, if the lesson has not come to the core yet.
    pub(crate) fn taught(&self) -> Option<usize> {
        self.lesson_step()?.1.lines
    }

    pub(crate) fn standings(&self, step: &Step) -> Vec<Standing> {
        let subject = self
            .puzzling
            .as_ref()
            .map_or(Subject::Run(&self.trace), |it| Subject::Puzzle(&it.puzzle.setup));
        step.goals.iter().map(|goal| goal.standing(subject)).collect()
    }

    /// While a prediction is open, the page hides what would give it away.
    pub(crate) fn is_predicting(&self) -> bool {
        matches!(self.task, Some(Task::Lesson { guess: None, .. }))
            && self.lesson_step().is_some_and(|(_, step)| !step.choices.is_empty())
    }

    pub(crate) fn is_done(&self, step: &Step) -> bool {
        if step.choices.is_empty() {
            step.altered(self.run()).is_none() && self.standings(step).iter().all(|goal| goal.met)
        } else {
            !self.is_predicting()
        }
    }

    pub(super) fn study(&mut self, lesson: usize, step: usize) {
        let Some(course) = self.course.clone() else { return };
        let Some((title, it)) =
            course.lessons.get(lesson).and_then(|it| Some((&it.title, it.steps.get(step)?)))
        else {
            return;
        };
        // A prediction gets its tab with the answer, since the tab's marks would run ahead of it.
        let tab = it.tab.as_deref().filter(|_| it.choices.is_empty());
        self.go(
            it.start.titled(title.clone()),
            it.place,
            tab,
            Some(Task::Lesson { lesson, step, guess: None }),
        );
        self.notice = Notice::Hint(if step == 0 { HINT } else { "" });
    }

    /// Shows what happens, after a prediction or for a student who is stuck.
    pub(super) fn reveal(&mut self, guess: Option<usize>) {
        let (Some(Task::Lesson { lesson, step, .. }), Some((whole, it))) =
            (self.task.clone(), self.lesson_step())
        else {
            return;
        };
        let (document, place, tab) =
            (it.outcome.titled(whole.title.clone()), it.outcome_place.or(it.place), it.tab.clone());
        self.go(document, place, tab.as_deref(), Some(Task::Lesson { lesson, step, guess }));
        self.notice = Notice::Hint("");
    }

    pub(super) fn attempt(&mut self, exercise: Rc<Exercise>) {
        let start = Document::Run(exercise.start.clone()).titled(exercise.title.clone());
        self.go(start, exercise.place, None, Some(Task::Exercise { exercise, hint: false }));
        self.notice = Notice::Hint(HINT);
    }

    /// Records what the student has just achieved.
    pub(super) fn assess(&mut self) {
        let achieved = match (&self.task, self.lesson_step()) {
            (Some(Task::Exercise { exercise, .. }), _) => {
                let judged = exercise.judge(&self.trace);
                judged.passed().then(|| (exercise_name(exercise), judged.cost))
            }
            (Some(Task::Lesson { step, .. }), Some((lesson, it))) => {
                self.is_done(it).then(|| (lesson_name(lesson), step + 1))
            }
            _ => None,
        };
        if let Some((name, score)) =
            achieved.filter(|(name, score)| is_better(name, *score, self.score(name)))
        {
            let progress = Rc::make_mut(&mut self.progress);
            progress.retain(|old| old.0 != name);
            progress.push((name, score));
        }
    }
}
