//! What is open: a run or a puzzle, never both. The transport steps through either.

use std::rc::Rc;

use corescope_course::Subject;
use corescope_formats::{Document, Place};
use corescope_model::notation::quote;
use corescope_model::{Process, Time};
use corescope_protocols::Taught;
use corescope_runs::Panel;
use corescope_scene::Point;

use super::open_puzzle::OpenPuzzle;
use super::open_run::OpenRun;

/// What a sentence calls it.
pub(crate) fn name_of(document: &Document) -> String {
    if document.title().is_empty() { "an untitled run".into() } else { quote(document.title()) }
}

#[derive(Clone)]
pub(crate) enum Open {
    Run(Rc<OpenRun>),
    Puzzle(Rc<OpenPuzzle>),
}

impl Open {
    /// It keeps the tab or the picture's size of the one `before`.
    pub(super) fn new(
        document: Document,
        place: Option<Place>,
        taught: Taught,
        before: Option<&Self>,
    ) -> Self {
        let place = place.unwrap_or(document.opening_place());
        match document {
            Document::Run(run) => {
                let before = before.and_then(Self::run).map(|it| &**it);
                Self::Run(Rc::new(OpenRun::new(run, place, taught, before)))
            }
            Document::Puzzle(puzzle) => {
                let before =
                    if let Some(Self::Puzzle(before)) = before { Some(&**before) } else { None };
                Self::Puzzle(Rc::new(OpenPuzzle::new(puzzle, place.time.index(), before)))
            }
        }
    }

    pub(crate) fn run(&self) -> Option<&Rc<OpenRun>> {
        if let Self::Run(open) = self { Some(open) } else { None }
    }

    pub(super) fn run_mut(&mut self) -> Option<&mut OpenRun> {
        if let Self::Run(open) = self { Some(Rc::make_mut(open)) } else { None }
    }

    pub(crate) fn document(&self) -> Document {
        match self {
            Self::Run(open) => Document::Run(open.run().clone()),
            Self::Puzzle(open) => Document::Puzzle(open.puzzle.clone()),
        }
    }

    pub(crate) fn place(&self) -> Place {
        self.run().map_or(Process::at_index(0).at(self.position().0), |open| open.selected)
    }

    /// What goals are measured on.
    pub(crate) fn subject(&self) -> Subject<'_> {
        match self {
            Self::Run(open) => Subject::Run(&open.trace),
            Self::Puzzle(open) => Subject::Puzzle(&open.puzzle.setup),
        }
    }

    pub(crate) fn sentence(&self) -> &str {
        match self {
            Self::Run(open) => {
                open.answer.as_ref().map_or(&open.current().sentence, |it| &it.sentence)
            }
            Self::Puzzle(open) => &open.slide.narration.sentence,
        }
    }

    /// Where the scrubber is, and its end. It counts a puzzle's steps as times.
    pub(crate) fn position(&self) -> (Time, Time) {
        match self {
            Self::Run(open) => (open.selected.time, open.run().end()),
            Self::Puzzle(open) => (Time(open.slide.step as i32), Time(open.slide.last_step as i32)),
        }
    }

    /// Whether only the present time has beats to step through: the walk belongs to one node.
    fn is_walk(&self) -> bool {
        self.run().is_some_and(|open| open.tab.panel() == Panel::FixedPoint)
    }

    pub(crate) fn at_start(&self) -> bool {
        self.run().is_none_or(|open| open.beat == 0)
            && (self.is_walk() || self.position().0 == Time::START)
    }

    pub(crate) fn at_end(&self) -> bool {
        let (now, end) = self.position();
        self.run().is_none_or(|open| open.at_last_beat()) && (self.is_walk() || now == end)
    }

    /// A run's story is then fully told.
    pub(super) fn seek(&mut self, time: Time) {
        match self {
            Self::Run(open) => {
                let node = open.selected.process.at(time);
                Rc::make_mut(open).select(node);
            }
            Self::Puzzle(open) => {
                *open = Rc::new(open.laid_out(time.max(Time::START).index(), open.room))
            }
        }
    }

    pub(super) fn enter(&mut self, beat: usize) {
        self.run_mut().into_iter().for_each(|open| open.enter(beat));
    }

    pub(super) fn forward(&mut self) {
        match self.run().filter(|open| !open.at_last_beat()) {
            Some(open) => self.enter(open.beat + 1),
            None => {
                self.seek(self.position().0 + 1);
                self.enter(0);
            }
        }
    }

    pub(super) fn back(&mut self) {
        match self.run().and_then(|open| open.beat.checked_sub(1)) {
            Some(beat) => self.enter(beat),
            None if self.at_start() => {}
            None => self.seek(self.position().0 - 1),
        }
    }

    pub(super) fn rewind(&mut self) {
        if !self.is_walk() {
            self.seek(Time::START);
        }
        self.enter(0);
    }

    pub(super) fn resize(&mut self, room: Point) {
        if let Self::Puzzle(open) = self
            && open.room != room
        {
            *open = Rc::new(open.laid_out(open.slide.step, room));
        }
    }

    pub(super) fn close_menu(&mut self) {
        self.run_mut().into_iter().for_each(|open| open.menu = None);
    }
}
