//! One picture: a pure function of the trace, the selection and the beat.

use corescope_model::{Node, Time};
use corescope_protocols::{Evidence, Mark, Story};
use corescope_runs::Trace;

use super::layout::Layout;
use super::target::Target;

pub struct Frame<'a> {
    pub trace: &'a Trace,
    pub layout: Layout,
    pub selected: Node,
    pub story: &'a Story,
    pub beat: usize,
    /// How far the beat has played, from 0 to 1.
    pub progress: f64,
    pub evidence: Option<&'a Evidence>,
    /// The trace of the protocol that the story compares with, for the key to name.
    pub rival: Option<&'a Trace>,
    /// The times at which the last edit changed the shared core, or at which another run differs.
    pub changed: &'a [Time],
    pub clean_rounds: bool,
    pub hover: Option<Target>,
    /// Leaves out what would give away what happens next.
    pub discreet: bool,
}

/// A mark, and how far it has played.
#[derive(Clone, Copy)]
pub(crate) struct Cue<'a> {
    pub mark: &'a Mark,
    pub progress: f64,
    /// Whether it belongs to the beat that is playing.
    pub live: bool,
}

impl<'a> Frame<'a> {
    /// A story fully told, with nothing pointed at.
    pub fn still(trace: &'a Trace, layout: Layout, selected: Node, story: &'a Story) -> Self {
        let beat = story.beats.len() - 1;
        Self {
            trace,
            layout,
            selected,
            story,
            beat,
            progress: 1.0,
            evidence: None,
            rival: None,
            changed: &[],
            clean_rounds: false,
            hover: None,
            discreet: false,
        }
    }

    pub(crate) fn cues(&self) -> impl Iterator<Item = Cue<'_>> {
        let eased = self.progress * self.progress * (3.0 - 2.0 * self.progress);
        let backdrop =
            self.story.backdrop.iter().map(|mark| Cue { mark, progress: 1.0, live: false });
        backdrop.chain(self.story.beats.iter().enumerate().flat_map(move |(index, beat)| {
            let live = index == self.beat;
            let progress = if live { eased } else { f64::from(u8::from(index < self.beat)) };
            beat.marks.iter().map(move |mark| Cue { mark, progress, live })
        }))
    }

    /// The future is dimmed, unless it is what the student has to work out.
    pub(crate) fn presence(&self, time: Time) -> f64 {
        if time > self.selected.time && !self.discreet { 0.4 } else { 1.0 }
    }
}
