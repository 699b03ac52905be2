//! The list of all that the user has made.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use corescope_course::{Backup, Exercise, Progress, SavedRun};
use corescope_model::sorting;

pub(crate) type RunId = Rc<str>;
pub(crate) type Runs = BTreeMap<RunId, Rc<SavedRun>>;

#[derive(Clone, Default)]
pub(crate) struct MyRuns {
    pub runs: Rc<Runs>,
    /// What can still be brought back, the latest last.
    pub removed: Vec<Removed>,
    /// What the last action on the list did.
    pub report: String,
    /// Why the browser does not store them, if so.
    pub obstacle: Option<&'static str>,
    /// Whether the browser has agreed not to clear its storage when it is short of room.
    pub persistent: bool,
    /// The order of the list while it is on show, so that no row moves under the pointer.
    order: Rc<Vec<RunId>>,
    /// Differs in every tab, so that two never choose the same id.
    tab: u64,
    issued: u64,
}

#[derive(Clone)]
pub(crate) enum Removed {
    Run(RunId, Rc<SavedRun>),
    Progress(Rc<Progress>),
}

#[derive(Clone)]
pub(crate) enum ListAction {
    Rename(RunId, String),
    Copy(RunId),
    Delete(RunId),
    /// Moves a run to a new id, since another tab has changed or deleted what was under this one.
    Fork(RunId),
    ResetProgress,
    BringBack,
    Import(Rc<Backup>),
    /// What the browser's storage now holds, with what it would not take, and why not.
    Stored(Rc<Runs>, Rc<Progress>, Option<&'static str>),
    Persistent(bool),
}

/// A key that puts the newest run first. One that has not been stored yet is the newest.
fn age(run: &SavedRun) -> Reverse<i64> {
    Reverse(run.changed.unwrap_or(i64::MAX))
}

impl MyRuns {
    pub(crate) fn new(tab: u64, runs: Runs) -> Self {
        Self { tab, runs: runs.into(), ..Self::default() }
    }

    pub(crate) fn newest_first(&self) -> Vec<(&RunId, &Rc<SavedRun>)> {
        let mut runs: Vec<_> = self.runs.iter().collect();
        sorting::sort_by_key(&mut runs, |run| age(run.1));
        runs
    }

    pub(super) fn begin_listing(&mut self) {
        self.report.clear();
        self.order = Rc::new(self.newest_first().into_iter().map(|run| run.0.clone()).collect());
    }

    /// The runs in the order that they had when the list was opened. Any that have come since are first.
    pub(crate) fn listed(&self) -> Vec<(&RunId, &Rc<SavedRun>)> {
        let mut runs = self.newest_first();
        let ranks: BTreeMap<&RunId, usize> = self.order.iter().zip(1..).collect();
        sorting::sort_by_key(&mut runs, |run| ranks.get(run.0).copied());
        runs
    }

    /// Lists `new` right after `old`.
    pub(super) fn list_after(&mut self, old: &RunId, new: RunId) {
        let at = self.order.iter().position(|id| id == old).map_or(0, |at| at + 1);
        Rc::make_mut(&mut self.order).insert(at, new);
    }

    fn newest(&self, is_wanted: impl Fn(&SavedRun) -> bool) -> Option<&RunId> {
        self.runs
            .iter()
            .filter(|run| is_wanted(run.1))
            .min_by_key(|run| age(run.1))
            .map(|run| run.0)
    }

    /// The attempt that was changed last.
    pub(crate) fn current_attempt(&self, exercise: &Exercise) -> Option<&RunId> {
        self.newest(|run| run.is_attempt_at(exercise))
    }

    pub(crate) fn latest_code(&self) -> Option<&RunId> {
        self.newest(SavedRun::has_code)
    }

    pub(super) fn find(&self, run: &SavedRun) -> Option<&RunId> {
        self.newest(|known| known.is_same_work(run))
    }

    /// Whether the browser has not stored this run, so that only this tab has it.
    pub(crate) fn is_refused(&self, id: &str) -> bool {
        self.obstacle.is_some() && self.runs.get(id).is_some_and(|run| run.changed.is_none())
    }

    /// Whether the user has deleted this run in this tab.
    pub(super) fn has_deleted(&self, id: &RunId) -> bool {
        self.removed.iter().any(|it| matches!(it, Removed::Run(removed, _) if removed == id))
    }

    pub(super) fn new_id(&mut self) -> RunId {
        self.issued += 1;
        format!("{:x}-{}", self.tab, self.issued).into()
    }

    pub(super) fn put(&mut self, id: RunId, run: impl Into<Rc<SavedRun>>) {
        Rc::make_mut(&mut self.runs).insert(id, run.into());
    }

    pub(super) fn take(&mut self, id: &str) -> Option<Rc<SavedRun>> {
        self.runs.contains_key(id).then(|| Rc::make_mut(&mut self.runs).remove(id))?
    }

    /// The id of `run`, which is added unless the list has it already.
    pub(super) fn add(&mut self, run: SavedRun) -> RunId {
        if let Some(id) = self.find(&run) {
            return id.clone();
        }
        let id = self.new_id();
        self.put(id.clone(), run);
        id
    }

    pub(super) fn retitled(
        &self,
        id: &str,
        title: impl FnOnce(&str) -> String,
    ) -> Option<SavedRun> {
        let run = self.runs.get(id)?;
        let document = run.document.titled(title(run.document.title()));
        Some(SavedRun { document, ..SavedRun::clone(run) })
    }
}
