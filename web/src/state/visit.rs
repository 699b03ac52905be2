//! Links, lessons, exercises and the runs of a map are visits: the user's own run waits, untouched, until they end.

use std::rc::Rc;

use corescope_course::Origin;
use corescope_formats::{Document, Place};
use corescope_runs::Panel;

use super::State;
use super::notice::Notice;
use super::open::Open;
use super::open_run::RunAction;
use super::task::Task;
use super::work::Left;

const PUT_ASIDE: &str =
    "Close the card to go back to the run that you had open. Every step can be undone.";

#[derive(Clone)]
pub(crate) struct Visit {
    own: Rc<Left>,
    pub(super) task: Option<Task>,
    /// All as it was when a point of the map was opened.
    map: Option<Rc<(Open, Left, Option<Visit>)>>,
}

impl State {
    pub(crate) fn task(&self) -> Option<&Task> {
        self.visit.as_ref()?.task.as_ref()
    }

    pub(super) fn task_mut(&mut self) -> Option<&mut Task> {
        self.visit.as_mut()?.task.as_mut()
    }

    /// What the page opens with, unless its address says otherwise.
    pub(crate) fn own(&self) -> Left {
        self.visit.as_ref().map_or_else(|| self.left(), |visit| (*visit.own).clone())
    }

    /// What to say when a task begins. A frame has no run of the user's own to go back to.
    pub(super) fn put_aside(&self) -> Notice {
        Notice::Hint(if self.task().is_none() && !self.screen.embedded { PUT_ASIDE } else { "" })
    }

    pub(super) fn visit(&mut self, task: Option<Task>) {
        self.visit = Some(Visit { own: Rc::new(self.own()), task, map: None });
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

    /// Ends the visit, and either goes back to the run that was open or keeps this one.
    pub(super) fn leave(&mut self, keep: bool) {
        self.checkpoint();
        let own = self.own();
        self.visit = None;
        if keep {
            self.keep();
        } else {
            (self.playback.playing, self.screen.dialog) = (false, None);
            self.return_to(&own);
            self.within_run(RunAction::Show(Panel::Round));
        }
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
        let before = Rc::new((self.open.clone(), self.left(), self.visit.clone()));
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
        let (open, left, visit) = &*before;
        (self.open, self.visit) = (open.clone(), visit.clone());
        self.return_to(left);
        // The map and the choices made in it still hold, unless the run has changed in the meantime.
        if self.open.document() == left.document {
            self.open = open.clone();
        }
        self.notice = Notice::Hint("Click a point to open its run.");
    }
}
