//! An open run while Python works out its states.

use std::rc::Rc;
use std::sync::Arc;

use corescope_protocols::Transcript;
use corescope_runs::{Edit, Effect, Panel, Trace};

use super::OpenRun;

impl OpenRun {
    pub(super) fn last_settled(&self) -> Option<Rc<Trace>> {
        if self.awaited.is_some() { self.settled.clone() } else { Some(self.trace.clone()) }
    }

    /// What can be said of `edits` at once.
    pub(in crate::state) fn effect(&self, edits: &[Edit], before: &Trace) -> Effect {
        let effect = Effect::of(edits, before, &self.trace);
        if self.awaited.is_some() {
            Effect { consequence: String::new(), ..effect }
        } else {
            effect
        }
    }

    /// Takes Python's answer, and gives back the trace from before the edit if there was one.
    pub(in crate::state) fn settle(&mut self, transcript: Arc<Transcript>) -> Option<Rc<Trace>> {
        let beat = if self.at_last_beat() { usize::MAX } else { self.beat };
        self.trace = Rc::new(Trace::transcribed(self.run().clone(), Some(transcript)));
        self.awaited = None;
        self.select(self.selected);
        self.enter(beat);
        self.settled.take()
    }

    /// For code that may not run yet: it is on show, with no states from other code.
    pub(in crate::state) fn withhold(&mut self) {
        if self.trace.transcript().is_some() || self.tab.panel() != Panel::Code {
            self.trace = Rc::new(Trace::new(self.run().clone()));
            self.show(Panel::Code);
        }
    }
}
