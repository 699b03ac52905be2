//! Two generals (section 15.6). A sends a plan, and each messenger who arrives is answered by one
//! who says so. World 0 has no plan, and world d + 1 has the plan and d deliveries.
//!
//! The steps first follow the messengers, one for each time. Then they walk along the chain of
//! look-alike runs which proves that the plan is not common knowledge.

mod diagram;
mod moves;
mod verdicts;
mod words;

use super::moves::MoveGroup;
use super::{Diagram, Explorer, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
use crate::worlds::{Depth, Link, Worlds};
pub use diagram::{ChainRun, Crossing, GeneralsDiagram, Messenger};

/// The generals' setup is the number of messengers that they send, and which of them is caught.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Generals {
    pub messengers: usize,
    /// The messenger who is caught, counted from 1. No later one sets out.
    pub lost: Option<usize>,
}

impl Generals {
    /// The most messengers that there may be.
    pub const MAX: usize = 8;
    pub const NAMES: [char; 2] = ['A', 'B'];

    /// The agent who sends messenger number `messenger`. A is agent 0.
    fn sender(messenger: usize) -> usize {
        (messenger + 1) % 2
    }

    /// How many messengers have arrived by `time`.
    pub fn delivered(self, time: usize) -> usize {
        self.lost.map_or(time, |lost| time.min(lost - 1))
    }

    /// The real world at `time`.
    fn real(self, time: usize) -> usize {
        self.delivered(time) + 1
    }

    /// A general sees the messengers who reach him, and A also sees whether there is a plan.
    fn worlds(time: usize) -> Worlds {
        Worlds::new(2, time + 2, |general, world| {
            let received =
                (1..world).filter(|&messenger| Self::sender(messenger) != general).count();
            received + usize::from(general == 0 && Self::has_plan(world))
        })
    }

    fn has_plan(world: usize) -> bool {
        world > 0
    }

    /// The time that `step` shows.
    pub fn time(self, step: usize) -> usize {
        step.min(self.messengers)
    }

    /// The index of the link of the chain that `step` explains, once the messengers are done.
    fn link_shown(self, step: usize) -> Option<usize> {
        step.checked_sub(self.messengers + 1)
    }

    /// A shortest chain from the real world at `time` to the world with no plan.
    fn chain(self, time: usize) -> Vec<Link> {
        Self::worlds(time).chain(self.real(time), Self::has_plan).unwrap_or_default()
    }

    /// How deeply the plan is known at `time`.
    pub fn depth(self, time: usize) -> Depth {
        Self::worlds(time).depth(self.real(time), Self::has_plan)
    }
}

impl Playable for Generals {
    fn credit(&self) -> &'static str {
        words::CREDIT
    }

    fn last_step(&self) -> usize {
        self.messengers + self.chain(self.messengers).len()
    }

    fn opening_step(&self) -> usize {
        self.messengers
    }

    fn narration(&self, step: usize, _: &mut Explorer) -> Narration {
        words::narration(*self, step)
    }

    fn notes(&self, step: usize) -> Notes {
        words::notes(*self, step)
    }

    fn verdicts(&self, step: usize, _: &mut Explorer) -> Vec<Verdict> {
        verdicts::verdicts(*self, step)
    }

    fn buttons(&self, _: usize, _: &mut Explorer) -> Vec<MoveGroup> {
        moves::buttons(*self)
    }

    fn diagram(&self, step: usize, _: &mut Explorer) -> Diagram {
        Diagram::Generals(diagram::diagram(*self, step))
    }
}
