//! A place in a schedule.

use super::Schedule;
use super::configuration::Configuration;

/// A position is a schedule at one of its steps, with the configurations that it passes.
pub(super) struct Position<'a> {
    pub schedule: &'a Schedule,
    /// The configuration at every step, including those after `step`.
    pub history: Vec<Configuration>,
    pub step: usize,
}

impl<'a> Position<'a> {
    pub(super) fn new(schedule: &'a Schedule, step: usize) -> Self {
        Self { schedule, history: schedule.history(), step }
    }

    pub(super) fn now(&self) -> &Configuration {
        &self.history[self.step]
    }

    /// The schedule without the events that are still to come.
    pub(super) fn so_far(&self) -> Schedule {
        Schedule { events: self.schedule.events[..self.step].to_vec(), ..*self.schedule }
    }

    /// Whether another event may follow this step.
    pub(super) fn has_room(&self) -> bool {
        self.step < Schedule::MAX
    }

    /// The decision that is made by the event which leads to `step`, counted from 1.
    pub(super) fn decision_at(&self, step: usize) -> Option<bool> {
        let process = self.schedule.events[step - 1].process();
        let had_decided = self.history[step - 1].local(process).decision.is_some();
        if had_decided { None } else { self.history[step].local(process).decision }
    }
}
