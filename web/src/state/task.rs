//! The lesson, the practice or the exercise in hand, and what it lets the student see and use.

use std::rc::Rc;

use corescope_course::{Aid, Exercise, FAILURES, Lesson, Origin, Standing, Step};
use corescope_formats::Document;
use corescope_protocols::Shortcut;
use corescope_python::Grade;
use corescope_runs::Panel;

use super::State;
use crate::course::COURSE;

/// What links and saved runs have in place of a lesson's id.
pub(super) const PRACTICE: &str = "practice";

#[derive(Clone)]
pub(crate) enum Task {
    Study(Study),
    Exercise {
        exercise: Rc<Exercise>,
        hint: bool,
        /// In an assignment: the source that was last tried, and its grade in each trial.
        marked: Option<(Rc<str>, Vec<Grade>)>,
    },
}

#[derive(Clone)]
pub(crate) struct Study {
    pub within: Within,
    /// In a lesson, its own step or else a second try at that.
    pub step: Rc<Step>,
    /// The choice made, once a prediction has been answered.
    pub guess: Option<usize>,
    /// What is wrong with that choice, if anything.
    pub correction: Option<Rc<str>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Within {
    Lesson {
        lesson: &'static Lesson,
        index: usize,
    },
    /// With the score before this question.
    Practice {
        seed: u64,
        right: usize,
        asked: usize,
    },
}

impl Study {
    pub(super) fn new(within: Within, step: Step) -> Self {
        Self { within, step: Rc::new(step), guess: None, correction: None }
    }

    pub(crate) fn is_right(&self) -> bool {
        self.guess.is_some_and(|guess| self.step.is_right(guess))
    }

    pub(crate) fn title(&self) -> &'static str {
        match self.within {
            Within::Lesson { lesson, .. } => &lesson.title,
            Within::Practice { .. } => "Practice",
        }
    }
}

impl Task {
    pub(super) fn exercise(exercise: Rc<Exercise>) -> Self {
        Self::Exercise { exercise, hint: false, marked: None }
    }

    pub(super) fn origin(&self) -> Origin {
        match self {
            Self::Study(Study { within: Within::Lesson { lesson, .. }, .. }) => {
                Origin::Lesson(lesson.id.clone())
            }
            Self::Study(_) => Origin::Lesson(PRACTICE.into()),
            Self::Exercise { exercise, .. } => Origin::Exercise(exercise.clone()),
        }
    }
}

impl State {
    pub(super) fn studying(&self) -> Option<&Study> {
        if let Some(Task::Study(study)) = self.task() { Some(study) } else { None }
    }

    pub(crate) fn step(&self) -> Option<&Step> {
        Some(&self.studying()?.step)
    }

    /// While a prediction is open, the page hides what would give it away.
    pub(crate) fn is_predicting(&self) -> bool {
        self.studying().is_some_and(|study| study.guess.is_none() && !study.step.choices.is_empty())
    }

    pub(crate) fn standings(&self, step: &Step) -> Vec<Standing> {
        step.standings(self.open.subject())
    }

    /// Set if more of the system has been changed than `step` allows.
    pub(crate) fn altered(&self, step: &Step) -> Option<String> {
        step.altered(&self.open.document())
    }

    /// Whether the step in hand has its goals met, or its question rightly answered.
    pub(crate) fn is_done(&self) -> bool {
        self.studying().is_some_and(|study| match &*study.step {
            step if step.choices.is_empty() => {
                self.altered(step).is_none() && self.standings(step).iter().all(|goal| goal.met)
            }
            _ => study.is_right(),
        })
    }

    fn asks_to_change_a_setting(&self) -> bool {
        let step = self.step().filter(|step| step.choices.is_empty() && self.open.run().is_some());
        step.is_some_and(|step| {
            step.open_to_change().iter().any(|it| ![FAILURES, "code", "inputs"].contains(it))
        })
    }

    /// Whether the list of ConCon's shortcuts is on show. In a lesson, only if the step asks for it.
    pub(crate) fn shows_shortcuts(&self) -> bool {
        let Some(run) = self.open.run().map(|open| open.run()) else { return false };
        let is_set = |step: &Step| matches!(&step.start, Document::Run(run) if Shortcut::of(run.options()).is_some());
        Shortcut::applies_to(run.protocol())
            && match self.task() {
                Some(_) => self.asks_to_change_a_setting() && self.step().is_some_and(is_set),
                None => self.screen.unfolded || Shortcut::of(run.options()).is_some(),
            }
    }

    /// A step or an example that asks for a change of setting unfolds them for as long as it lasts.
    pub(crate) fn shows_settings(&self) -> bool {
        let is_needed = matches!(&self.work.origin, Origin::Example(id) if COURSE.example(id).is_some_and(|it| it.controls));
        self.screen.unfolded
            || is_needed
            || (self.asks_to_change_a_setting() && !self.shows_shortcuts())
    }

    pub(crate) fn allows(&self, aid: Aid) -> bool {
        match self.task() {
            Some(Task::Exercise { exercise, .. }) => exercise.aids.contains(&aid),
            Some(Task::Study(study)) => {
                study.step.tab.is_some_and(|it| Some(it.tab()) == aid.panel())
            }
            None => true,
        }
    }

    pub(crate) fn allows_panel(&self, panel: Panel) -> bool {
        Aid::ALL.iter().all(|&aid| aid.panel() != Some(panel.tab()) || self.allows(aid))
    }

    /// A link, an undo or an opened file may have brought along the tab of a closed aid.
    pub(super) fn close_aids(&mut self) {
        if self.open.run().is_some_and(|open| !self.allows_panel(open.tab.panel())) {
            self.open.run_mut().into_iter().for_each(|open| open.show(Panel::Round));
        }
    }
}
