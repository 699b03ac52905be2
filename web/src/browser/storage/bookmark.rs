//! What was open, written as "run ID 4,5" or "example ID 4,5".

use std::fmt;

use corescope_course::Origin;
use corescope_formats::Place;
use corescope_model::{MAX_PROCESSES, Process, Time};

use super::keys::{OPEN, get, session, set};
use crate::state::{Left, State};

#[derive(Clone, PartialEq)]
pub(crate) struct Bookmark {
    pub is_example: bool,
    pub id: String,
    pub place: Place,
}

impl Bookmark {
    pub(crate) fn of(state: &State) -> Self {
        let Left { place, work, .. } = state.own();
        match work.origin {
            Origin::Example(id) if !state.mine.runs.contains_key(&work.id) => {
                Self { is_example: true, id, place }
            }
            _ => Self { is_example: false, id: work.id.to_string(), place },
        }
    }

    pub(super) fn read() -> Option<Self> {
        let text = session().and_then(|tab| tab.get_item(OPEN).ok()?).or_else(|| get(OPEN))?;
        let [kind, id, at] = text.split(' ').collect::<Vec<_>>()[..] else { return None };
        Some(Self { is_example: kind == "example", id: id.into(), place: place(at)? })
    }

    pub(super) fn write_for_this_tab(&self) {
        session().map(|tab| tab.set_item(OPEN, &self.to_string()));
    }

    pub(super) fn write(&self) {
        self.write_for_this_tab();
        set(OPEN, &self.to_string());
    }
}

pub(super) fn place(text: &str) -> Option<Place> {
    let (process, time) = text.split_once(',')?;
    let process = process.parse().ok().filter(|number| (1..=MAX_PROCESSES).contains(number))?;
    Some(Process::at_index(process - 1).at(Time(time.parse().ok()?)))
}

impl fmt::Display for Bookmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.is_example { "example" } else { "run" };
        write!(f, "{kind} {} {},{}", self.id, self.place.process.number(), self.place.time)
    }
}
