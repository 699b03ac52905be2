//! My runs in the storage, which every tab shares.

use std::collections::BTreeMap;
use std::rc::Rc;

use corescope_course::SavedRun;
use corescope_formats::{FileError, FromJson, ToJson};
use js_sys::Date;

use super::keys::{RUNS, get, remove, set, under};
use crate::state::{RunId, Runs};

/// Each run as this tab last read or wrote it, with its text. That tells our changes from others'.
#[derive(Default)]
pub(crate) struct Known(BTreeMap<RunId, (String, Rc<SavedRun>)>);

impl Known {
    /// Also gives the cause for each run that cannot be read. Those stay in the storage as they are.
    pub(super) fn read(&mut self) -> (Runs, Vec<FileError>) {
        let (mut before, mut errors) = (std::mem::take(&mut self.0), Vec::new());
        for (id, text) in under(RUNS) {
            let unchanged = before.remove(&*id).filter(|known| known.0 == text);
            match unchanged.map_or_else(
                || SavedRun::from_json(text.as_bytes()).map(Rc::new),
                |known| Ok(known.1),
            ) {
                Ok(run) => drop(self.0.insert(id.into(), (text, run))),
                Err(error) => errors.push(error),
            }
        }
        (self.0.iter().map(|(id, known)| (id.clone(), known.1.clone())).collect(), errors)
    }

    /// Whether another tab has changed or deleted this run, and this one has not heard of it yet.
    pub(super) fn is_stale(&self, id: &str) -> bool {
        get(&key(id)).as_ref() != self.0.get(id).map(|known| &known.0)
    }

    /// Those of `ours` that this tab has changed.
    pub(super) fn changed<'a>(&self, ours: &'a Runs) -> Vec<(&'a RunId, &'a Rc<SavedRun>)> {
        let is_known = |id, run| self.0.get(id).is_some_and(|known| Rc::ptr_eq(&known.1, run));
        ours.iter().filter(|&(id, run)| !is_known(id, run)).collect()
    }

    /// Stores this tab's changes, and returns the runs that the browser has refused, each with no date.
    pub(super) fn write(&mut self, ours: &Runs) -> Runs {
        for (id, (text, _)) in self.0.iter().filter(|known| !ours.contains_key(known.0)) {
            if get(&key(id)).as_ref() == Some(text) {
                remove(&key(id));
            }
        }
        let refused = self.changed(ours).into_iter().filter(|(id, run)| !self.store(id, run));
        let undated = |run: &SavedRun| Rc::new(SavedRun { changed: None, ..run.clone() });
        refused.map(|(id, run)| (id.clone(), undated(run))).collect()
    }

    fn store(&mut self, id: &RunId, run: &SavedRun) -> bool {
        let run = SavedRun { changed: run.changed.or(Some(Date::now() as i64)), ..run.clone() };
        let text = run.to_json();
        let is_stored = set(&key(id), &text);
        if is_stored {
            self.0.insert(id.clone(), (text, run.into()));
        }
        is_stored
    }
}

fn key(id: &str) -> String {
    format!("{RUNS}{id}")
}
