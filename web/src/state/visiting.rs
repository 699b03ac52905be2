//! Links and lessons are visits: the user's own run waits, untouched, until they end.

use std::rc::Rc;

use corescope_course::Opened;
use corescope_formats::{Document, Link, Place};
use corescope_model::Time;
use corescope_protocols::Panel;

use super::studying::Task;
use super::{Notice, State};

impl State {
    pub(crate) fn place(&self) -> Place {
        self.puzzling
            .as_ref()
            .map_or(self.selected, |it| self.selected.process.at(Time(it.step as i32)))
    }

    /// What belongs in the browser's storage.
    pub(crate) fn own(&self) -> (Document, Place) {
        self.own.as_deref().cloned().unwrap_or_else(|| (self.document(), self.place()))
    }

    pub(crate) fn link(&self) -> Link {
        let mut link = Link { place: Some(self.place()), ..Link::to(self.document()) };
        link.tab = (self.tab != Panel::Round).then(|| self.tab.name().into());
        match &self.task {
            Some(Task::Lesson { lesson, step, .. }) => link.lesson = Some((lesson + 1, step + 1)),
            Some(Task::Exercise { exercise, .. }) => link.exercise = Some(exercise.source.clone()),
            None => {}
        }
        link
    }

    /// Shows `document`, as one step of the undo history.
    pub(super) fn go(
        &mut self,
        document: Document,
        place: Option<Place>,
        tab: Option<&str>,
        task: Option<Task>,
    ) {
        self.checkpoint();
        (self.own, self.task) = (Some(Rc::new(self.own())), task);
        (self.playing, self.menu, self.dialog) = (false, None, None);
        self.display(document, place);
        let tab = Panel::ALL.iter().copied().find(|it| Some(it.name()) == tab);
        self.show(
            tab.filter(|tab| self.puzzling.is_none() && self.run().has_panel(*tab))
                .unwrap_or(Panel::Round),
        );
        self.select(self.selected);
    }

    pub(super) fn follow(&mut self, Opened { link, exercise }: Opened) {
        let lesson = link.lesson.map(|(lesson, step)| Task::Lesson {
            lesson: lesson - 1,
            step: step - 1,
            guess: None,
        });
        let task = exercise
            .map(|exercise| Task::Exercise { exercise: Rc::new(exercise), hint: false })
            .or(lesson);
        self.notice = Notice::Hint(if task.is_some() {
            super::studying::HINT
        } else {
            "You have opened a link. Change it freely: your own work is safe."
        });
        self.go(link.document, link.place, link.tab.as_deref(), task);
    }

    /// Ends the visit, and either goes back to the user's own run or makes this one theirs.
    pub(super) fn leave(&mut self, keep: bool) {
        let (document, place) = if keep { (self.document(), self.place()) } else { self.own() };
        self.go(document, Some(place), None, None);
        self.own = None;
        self.notice = Notice::Hint(if keep {
            "This is now your own run. Undo brings back the one before."
        } else {
            "Your own run is as you left it."
        });
    }
}
