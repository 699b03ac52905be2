//! Two generals (section 15.6). A sends a plan, and each messenger who arrives is answered by one
//! who says so. World 0 has no plan, and world d + 1 has the plan and d deliveries.

use crate::worlds::{Depth, Worlds};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Generals {
    pub messengers: usize,
    /// The messenger who is caught, counted from 1. No later one sets out.
    pub lost: Option<usize>,
}

impl Generals {
    pub const MAX: usize = 8;

    /// The agent who sends messenger number `messenger`. A is agent 0.
    pub fn sender(messenger: usize) -> usize {
        (messenger + 1) % 2
    }

    pub fn delivered(self, time: usize) -> usize {
        self.lost.map_or(time, |lost| time.min(lost - 1))
    }

    pub fn real(self, time: usize) -> usize {
        self.delivered(time) + 1
    }

    /// A general sees the messengers who reach him, and A also sees whether there is a plan.
    pub fn worlds(time: usize) -> Worlds {
        Worlds::new(2, time + 2, |general, world| {
            let received =
                (1..world).filter(|&messenger| Self::sender(messenger) != general).count();
            received + usize::from(general == 0 && Self::has_plan(world))
        })
    }

    pub fn has_plan(world: usize) -> bool {
        world > 0
    }

    pub fn depth(self, time: usize) -> Depth {
        Self::worlds(time).depth(self.real(time), Self::has_plan)
    }
}
