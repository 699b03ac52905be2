//! The last two events in the other order, as in the chapter's figure 15.1.

use super::configuration::{Configuration, Event};
use super::position::Position;

/// A swap is what would have happened if the last two events had come in the other order.
pub(super) struct Swap {
    /// The two events, in the order in which they did come.
    pub events: [Event; 2],
    /// The configuration after the later event alone.
    pub halfway: Configuration,
    /// The configuration after the later event and then the earlier.
    pub end: Configuration,
    /// Whether both orders end in the same configuration.
    pub commutes: bool,
}

impl Swap {
    /// None unless the later event could have come first. Ben-Or's protocol has none either, since
    /// its histogram takes the place of this picture.
    pub(super) fn of(position: &Position) -> Option<Self> {
        let index = position.step.checked_sub(2)?;
        let (start, events) = (&position.history[index], &position.schedule.events);
        let (earlier, later) = (events[index], events[index + 1]);
        if position.schedule.candidate.has_coins() || !start.enables(later) {
            return None;
        }
        let halfway = start.after(later);
        if !halfway.enables(earlier) {
            return None;
        }
        let end = halfway.after(earlier);
        Some(Self { events: [earlier, later], commutes: end == *position.now(), halfway, end })
    }
}
