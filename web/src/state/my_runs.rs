//! The list of all that the user has made.

use std::collections::BTreeMap;
use std::rc::Rc;

use corescope_course::{Backup, Progress, SavedRun};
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
    /// Moves a run to a new id, since another tab has stored its own version under this one.
    Fork(RunId),
    ResetProgress,
    BringBack,
    Import(Rc<Backup>),
    /// What the browser's storage now holds, with what it would not take, and why not.
    Stored(Rc<Runs>, Rc<Progress>, Option<&'static str>),
    Persistent(bool),
}

impl MyRuns {
    pub(crate) fn new(tab: u64, runs: Runs) -> Self {
        Self { tab, runs: runs.into(), ..Self::default() }
    }

    pub(crate) fn newest_first(&self) -> Vec<(&RunId, &Rc<SavedRun>)> {
        let mut runs: Vec<_> = self.runs.iter().collect();
        sorting::sort_by_key(&mut runs, |run| std::cmp::Reverse(run.1.changed.unwrap_or(i64::MAX)));
        runs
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
        if let Some((id, _)) = self.runs.iter().find(|known| known.1.is_same_work(&run)) {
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
        Some(SavedRun { document, changed: None, ..SavedRun::clone(run) })
    }
}
