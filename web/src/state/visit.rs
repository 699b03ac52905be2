//! Links, lessons, exercises and the runs of a map are visits: the user's own run waits, untouched, until they end.

use std::rc::Rc;

use corescope_course::{Opened, Origin, Step};
use corescope_formats::{Document, Link, Place};
use corescope_runs::Panel;

use super::State;
use super::notice::Notice;
use super::open::Open;
use super::task::{PRACTICE, Study, Task, Within};
use super::work::Work;
use crate::course::COURSE;

pub(super) const PUT_ASIDE: &str =
    "Close the card to go back to the run that you had open. Every step can be undone.";

/// The practice question that a link names, if its seed still draws the link's run.
fn practice(link: &Link) -> Option<Study> {
    let seed = link.lesson.as_ref().filter(|ids| ids.0 == PRACTICE)?.1.parse().ok()?;
    let step = Step::practice(seed)
        .filter(|step| step.start.titled(link.document.title().into()) == link.document)?;
    Some(Study::new(Within::Practice { seed, right: 0, asked: 0 }, step))
}

#[derive(Clone)]
pub(crate) struct Visit {
    own: Rc<(Document, Place, Work)>,
    task: Option<Task>,
    /// All as it was when a point of the map was opened.
    map: Option<Rc<(Open, Work, Option<Visit>)>>,
}

impl State {
    pub(crate) fn task(&self) -> Option<&Task> {
        self.visit.as_ref()?.task.as_ref()
    }

    pub(super) fn task_mut(&mut self) -> Option<&mut Task> {
        self.visit.as_mut()?.task.as_mut()
    }

    pub(super) fn end_task(&mut self) {
        self.visit.iter_mut().for_each(|visit| visit.task = None);
    }

    /// What the page opens with, unless its address says otherwise.
    pub(crate) fn own(&self) -> (Document, Place, Work) {
        let open = || (self.open.document(), self.open.place(), self.work.clone());
        self.visit.as_ref().map_or_else(open, |visit| (*visit.own).clone())
    }

    pub(super) fn visit(&mut self, task: Option<Task>) {
        self.visit = Some(Visit { own: Rc::new(self.own()), task, map: None });
    }

    pub(crate) fn link(&self) -> Link {
        let mut link = Link { place: Some(self.open.place()), ..Link::to(self.open.document()) };
        let panel = self.open.run().map(|open| open.tab.panel());
        link.tab = panel.filter(|&panel| panel != Panel::Round).map(|panel| panel.name().into());
        match self.task() {
            Some(Task::Study(Study { within: Within::Lesson { lesson, index }, step, .. })) => {
                let own = &lesson.steps[*index];
                link.lesson = Some((lesson.id.clone(), own.id.clone()));
                // A second try has another question than the one that the link will ask.
                if step.id != own.id {
                    (link.document, link.place) =
                        (own.start.titled(lesson.title.clone()), own.place);
                }
            }
            Some(Task::Study(Study { within: Within::Practice { seed, .. }, .. })) => {
                link.lesson = Some((PRACTICE.into(), seed.to_string()))
            }
            Some(Task::Exercise { exercise, .. }) => link.exercise = Some(exercise.source.clone()),
            None => {}
        }
        link
    }

    /// Visits `document`, as one step of the undo history.
    pub(super) fn go(
        &mut self,
        document: Document,
        place: Option<Place>,
        panel: Option<Panel>,
        task: Option<Task>,
    ) {
        self.checkpoint();
        let origin = task.as_ref().map_or(Origin::Own, Task::origin);
        self.visit(task);
        (self.playback.playing, self.screen.dialog) = (false, None);
        self.begin(origin, document, place);
        self.open.run_mut().into_iter().for_each(|open| open.show(panel.unwrap_or(Panel::Round)));
    }

    pub(super) fn follow(&mut self, Opened { link, exercise }: Opened) {
        let found = link.lesson.as_ref().map(|(lesson, step)| COURSE.locate(lesson, step));
        let task = match (exercise, found.flatten()) {
            (Some(exercise), _) => Some(Task::exercise(Rc::new(exercise))),
            (None, Some((lesson, Some(index)))) => Some(Task::Study(Study::new(
                Within::Lesson { lesson, index },
                lesson.steps[index].clone(),
            ))),
            // The lesson has been rewritten without that step.
            (None, Some((lesson, None))) => return self.study(lesson, 0),
            (None, None) => practice(&link).map(Task::Study),
        };
        self.notice = match (&task, found) {
            (Some(_), _) => Notice::Hint(PUT_ASIDE),
            (None, None) => Notice::Hint(if self.screen.embedded {
                "Click a message to block it."
            } else {
                "You have opened a link. Change it freely: your changes go into My runs, beside your other work."
            }),
            (None, Some(_)) => Notice::problem(
                "The course has no such lesson, so the link shows only its run.".into(),
            ),
        };
        let panel = Panel::ALL.iter().copied().find(|it| Some(it.name()) == link.tab.as_deref());
        self.go(link.document, link.place, panel, task);
    }

    /// Ends the visit, and either goes back to the run that was open or keeps this one.
    pub(super) fn leave(&mut self, keep: bool) {
        if keep {
            self.checkpoint();
            self.keep();
        } else {
            let (document, place, work) = self.own();
            self.go(document, Some(place), None, None);
            self.work = work;
        }
        self.visit = None;
        self.notice = Notice::Hint(if keep {
            "This run is now in My runs."
        } else {
            "This is the run that you had open before."
        });
    }

    pub(super) fn open_point(&mut self, point: usize) {
        let Some(Ok(map)) = self.open.run().and_then(|open| open.tab.map()) else { return };
        let run = map.run(point).titled("A run from the map".into());
        let place =
            map.unseen_by(point).least().map_or(self.open.place(), |blind| blind.at(map.at));
        let before = Rc::new((self.open.clone(), self.work.clone(), self.visit.clone()));
        self.go(Document::Run(run), Some(place), None, None);
        self.visit.iter_mut().for_each(|visit| visit.map = Some(before.clone()));
        self.notice = Notice::Hint("This is the run at that point. Your own waits on the map.");
    }

    pub(crate) fn is_from_map(&self) -> bool {
        self.visit.as_ref().is_some_and(|visit| visit.map.is_some())
    }

    pub(super) fn back_to_map(&mut self) {
        let Some(before) = self.visit.as_ref().and_then(|visit| visit.map.clone()) else { return };
        self.checkpoint();
        (self.open, self.work, self.visit) = (*before).clone();
        self.notice = Notice::Hint("Click a point to open its run.");
    }

    pub(super) fn give_hint(&mut self) {
        if let Some(Task::Exercise { hint, .. }) = self.task_mut() {
            *hint = true;
        }
    }
}
