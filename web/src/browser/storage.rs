//! Keeps the open run in the browser, so that a reload does not lose it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use corescope_course::Progress;
use corescope_formats::{Document, FromJson, Link, ToJson};
use corescope_model::{Node, Time};
use corescope_protocols::Run;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Storage, StorageEvent};

use super::address;
use super::events::on;
use crate::course::{COURSE, first_example};
use crate::state::{Action, Notice, Screen, State};
use crate::store::Store;

/// A run file, or a puzzle file.
const RUN: &str = "corescope:run";
/// The selected node, as "process,time".
const PLACE: &str = "corescope:place";
/// A saved run that this release could not read, kept from being overwritten.
const UNREADABLE: &str = "corescope:unreadable";

/// Followed by the name of a score. One key each, so that two tabs cannot clash.
const PROGRESS: &str = "corescope:progress:";
/// Writing a large run takes longer than a frame, so it waits for a pause.
const PAUSE_MS: u32 = 250;

const HINT: &str = "Five processes try to agree on the past, and each line is a message between them. \
                    Click a message to block it: try one that leaves p₁ at time 0.";

fn local() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub(crate) fn get(key: &str) -> Option<String> {
    local()?.get_item(key).ok().flatten()
}

/// False when the storage is full or denied.
pub(crate) fn set(key: &str, value: &str) -> bool {
    local().is_some_and(|storage| storage.set_item(key, value).is_ok())
}

pub(crate) fn restore() -> State {
    let screen = Screen { embedded: address::is_embedded(), ..Screen::default() };
    let first = first_example().document.clone();
    let (document, notice) = match get(RUN)
        .filter(|_| !screen.embedded)
        .map(|saved| Document::from_json(saved.as_bytes()))
    {
        None => (first, Notice::Hint(HINT)),
        Some(Ok(run @ Document::Run(_))) => {
            (run, Notice::Hint("Your run is as you left it. Click a message to block it."))
        }
        Some(Ok(puzzle)) => (puzzle, Notice::Hint("Your puzzle is as you left it.")),
        Some(Err(error)) => {
            set_aside();
            let message = format!(
                "The saved run did not open: {error}. A copy is in this browser's storage, under {UNREADABLE}."
            );
            (first, Notice::problem(message))
        }
    };
    let place = match &document {
        Document::Run(run) => place(run).or(first_example().place),
        Document::Puzzle(_) => None,
    };
    let notice = COURSE.problems.first().map_or(notice, |problem| {
        Notice::problem(format!("A file of the course was left out. {problem}"))
    });
    State { progress: progress().into(), screen, ..State::new(document, place, notice) }
}

pub(crate) fn set_aside() {
    if get(RUN).is_some_and(|saved| set(UNREADABLE, &saved)) {
        local().map(|storage| storage.remove_item(RUN));
    }
}

pub(crate) fn last_saved() -> String {
    get(RUN).or_else(|| get(UNREADABLE)).unwrap_or_default()
}

fn progress() -> Progress {
    let Some(storage) = local() else { return Progress::default() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    Progress::from_scores(
        keys.filter_map(|key| Some((key.strip_prefix(PROGRESS)?.into(), get(&key)?.parse().ok()?))),
    )
}

fn place(run: &Run) -> Option<Node> {
    let place = get(PLACE)?;
    let (process, time) = place.split_once(',')?;
    Some(run.process(process.parse().ok()?)?.at(Time(time.parse().ok()?)))
}

struct Keeper {
    store: Store,
    saved: RefCell<Document>,
    /// Another tab has overwritten the saved run.
    displaced: Cell<bool>,
    /// The visit that the address holds.
    visit: RefCell<Option<Link>>,
    /// Since the last save. A link may be opened and left between two, and is then still in the address.
    has_visited: Cell<bool>,
    progress: RefCell<Rc<Progress>>,
    timer: RefCell<Option<Timeout>>,
}

impl Keeper {
    fn save(&self) {
        let state = self.store.state();
        let visit = state.visit.is_some().then(|| state.link());
        let has_left = self.has_visited.take() && visit.is_none();
        if (self.visit.replace(visit.clone()) != visit || has_left) && !address::keep(visit) {
            self.warn("This run is too large to keep in the address.");
        }
        if self.progress.replace(state.progress.clone()) != state.progress && !save_progress(&state)
        {
            self.warn("This browser would not save your progress: its storage is full or blocked.");
        }
        if state.screen.embedded {
            return;
        }
        let (document, place) = state.own();
        if self.saved.replace(document.clone()) != document {
            self.displaced.set(false);
            if !set(RUN, &document.to_json()) {
                return self
                    .warn("This browser would not save the run: its storage is full or blocked.");
            }
        }
        if !self.displaced.get() {
            set(PLACE, &format!("{},{}", place.process.number(), place.time.0));
        }
    }

    fn warn(&self, cause: &str) {
        let message = format!("{cause} Export this run to keep it past a reload.");
        self.store.dispatch(Action::problem(message));
    }
}

/// Another tab may have done better in the meantime.
fn save_progress(state: &State) -> bool {
    state.progress.scores().all(|(name, score)| {
        let key = format!("{PROGRESS}{name}");
        get(&key).and_then(|old| old.parse().ok()).is_some_and(|old: usize| old <= score)
            || set(&key, &score.to_string())
    })
}

pub(crate) fn keep(store: &Store) {
    let keeper = Rc::new(Keeper {
        store: store.clone(),
        saved: RefCell::new(store.state().own().0),
        displaced: Cell::new(false),
        visit: RefCell::default(),
        has_visited: Cell::new(false),
        progress: RefCell::new(store.state().progress.clone()),
        timer: RefCell::default(),
    });
    let (on_leaving, on_hiding) = (keeper.clone(), keeper.clone());
    on(&window(), "pagehide", move |_| on_leaving.save());
    on(&document(), "visibilitychange", move |_| on_hiding.save());
    let listener = keeper.clone();
    on(&window(), "storage", move |event| {
        let event: &StorageEvent = event.unchecked_ref();
        let ours = || Some(listener.store.state().own().0.to_json());
        if event.key().as_deref() == Some(RUN)
            && event.new_value() != ours()
            && listener.store.state().visit.is_none()
            && !listener.store.state().screen.embedded
        {
            listener.displaced.set(true);
            listener.warn("Another tab has saved its run in place of this one.");
        }
    });
    store.subscribe(move |state| {
        keeper.has_visited.set(keeper.has_visited.get() || state.visit.is_some());
        let later = keeper.clone();
        keeper.timer.replace(Some(Timeout::new(PAUSE_MS, move || later.save())));
    });
}
