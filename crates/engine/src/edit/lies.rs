//! Adding lies to a run, and keeping them within it.

use super::Refusal;
use crate::lie::{Defect, MAX_LIES};
use crate::{Claim, Lie, ProcessSet, Round, Run, Time};
use std::sync::Arc;

impl Run {
    pub(crate) fn retain_lies(&mut self, keep: impl Fn(&Lie) -> bool) {
        if !self.lies.iter().all(&keep) {
            Arc::make_mut(&mut self.lies).retain(keep);
        }
    }

    /// Whether `lie` names only processes and times that the run has.
    fn has_room_for(&self, lie: &Lie) -> bool {
        let accused = if let Claim::Missed(accused) = lie.claim { Some(accused) } else { None };
        let named: ProcessSet = lie.chain().into_iter().chain(accused).collect();
        (named - self.everyone()).is_empty()
            && lie.round.end().max(lie.time) <= self.end()
            && lie.time >= Time::START
    }

    pub(super) fn add_lie(&mut self, lie: &Lie) -> Result<(), Refusal> {
        let lie = Lie { to: lie.to.without(lie.from) & self.everyone(), ..lie.clone() };
        let problem = match lie.defect() {
            Some(Defect::NoReceiver) => "Choose at least one receiver for the lie.".into(),
            Some(Defect::BeforeTheStart) => {
                "That many signatures need more rounds: send the lie later, or date it yourself."
                    .into()
            }
            Some(Defect::AccusesItself) => "A process cannot claim to have missed itself.".into(),
            None if !self.has_room_for(&lie) || lie.round < Round::FIRST => {
                "The lie names a process, time or round outside the run.".into()
            }
            None if self.lies.len() >= MAX_LIES => format!("A run has at most {MAX_LIES} lies."),
            None => {
                self.declared = Some(self.faulty());
                Arc::make_mut(&mut self.lies).push(lie);
                return Ok(());
            }
        };
        Err(Refusal::new(problem))
    }

    /// After the run has shrunk.
    pub(super) fn drop_outside_lies(&mut self) {
        let narrowed =
            self.lies.iter().map(|lie| Lie { to: lie.to & self.everyone(), ..lie.clone() });
        self.lies =
            Arc::new(narrowed.filter(|lie| self.has_room_for(lie) && !lie.to.is_empty()).collect());
    }
}
