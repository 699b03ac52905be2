//! An open puzzle. The worker lays it out; the state only knows which step is wanted.

use std::rc::Rc;

use corescope_formats::{Document, FromJson, ToJson};
use corescope_protocols::Effect;
use corescope_puzzles::Puzzle;
use corescope_scene::exhibit::{Exhibit, Move};

use super::action::Action;
use super::{Notice, State};
use crate::mail::Order;

#[derive(Clone)]
pub(crate) struct Puzzling {
    pub puzzle: Rc<Puzzle>,
    file: Rc<str>,
    pub step: usize,
    /// The last exhibit to arrive stays on show until the next does.
    pub exhibit: Rc<Exhibit>,
    /// What that exhibit is of.
    shown: Option<Order>,
}

impl State {
    pub(super) fn adopt_puzzle(&mut self, puzzle: Puzzle, step: usize) {
        let same =
            self.puzzling.take().filter(|old| old.puzzle.setup.name() == puzzle.setup.name());
        let (exhibit, shown) = same.map(|old| (old.exhibit, old.shown)).unwrap_or_default();
        let file = puzzle.to_json().into();
        self.puzzling = Some(Puzzling { puzzle: Rc::new(puzzle), file, step, exhibit, shown });
        self.show(super::Panel::Round);
    }

    /// Whether the exhibit on show is of an earlier puzzle or step, so that its moves are void.
    pub(crate) fn is_behind(&self) -> bool {
        self.puzzling.as_ref().is_some_and(|it| !matches!(&it.shown, Some(Order::Exhibit { file, step, .. }) if *step == it.step && **file == *it.file))
    }

    /// The order for the exhibit that should be on show, unless it is.
    pub(super) fn missing_exhibit(&self) -> Option<Order> {
        let puzzling = self.puzzling.as_ref()?;
        let order = Order::Exhibit {
            file: puzzling.file.to_string(),
            step: puzzling.step,
            size: self.room?,
        };
        Some(order).filter(|order| puzzling.shown.as_ref() != Some(order))
    }

    pub(super) fn receive_exhibit(&mut self, order: Order, exhibit: &Exhibit) {
        let wanted = self.missing_exhibit() == Some(order.clone());
        let (Some(puzzling), Order::Exhibit { file, size, .. }) = (&mut self.puzzling, order)
        else {
            return;
        };
        if wanted {
            puzzling.step = exhibit.step;
        }
        if *file == *puzzling.file {
            (puzzling.exhibit, puzzling.shown) =
                (Rc::new(exhibit.clone()), Some(Order::Exhibit { file, step: exhibit.step, size }));
            self.playing &= puzzling.step < exhibit.last;
        }
    }

    pub(super) fn make_move(&mut self, chosen: &Move) {
        let Ok(Document::Puzzle(puzzle)) = Document::from_json(chosen.file.as_bytes()) else {
            return;
        };
        self.remember(&Document::Puzzle(puzzle.clone()));
        self.adopt_puzzle(puzzle, chosen.step);
        self.playing = false;
        self.notice =
            Notice::Done(Rc::new(Effect { change: chosen.deed.clone(), ..Effect::default() }));
    }

    /// Carries out `action` if it is one of the transport's and a puzzle is open.
    pub(super) fn steps_puzzle(&mut self, action: &Action) -> bool {
        let Some(Puzzling { step, exhibit, .. }) = &mut self.puzzling else { return false };
        *step = match action {
            Action::Seek(time) => time.0.max(0) as usize,
            Action::Forward | Action::Tick => *step + 1,
            Action::Back => step.saturating_sub(1),
            Action::TogglePlay => {
                self.playing = !self.playing;
                if !self.playing {
                    *step
                } else if *step < exhibit.last {
                    *step + 1
                } else {
                    0
                }
            }
            _ => return false,
        };
        self.take = self.take.wrapping_add(1);
        true
    }
}
