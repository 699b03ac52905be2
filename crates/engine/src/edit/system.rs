//! Changes of size or model, which keep as much of the run as they can.

use super::Refusal;
use crate::{Graph, MAX_PROCESSES, MAX_ROUNDS, MIN_PROCESSES, Model, ProcessSet, Protocol, Run};

impl Run {
    pub(super) fn set_processes(&mut self, n: usize) -> Result<(), Refusal> {
        if !(MIN_PROCESSES..=MAX_PROCESSES).contains(&n) {
            return Err(Refusal::new(format!(
                "A run has {MIN_PROCESSES} to {MAX_PROCESSES} processes."
            )));
        }
        let (old, new, faulty) = (self.everyone(), ProcessSet::first(n), self.faulty());
        // A process that was silent stays silent towards the newcomers.
        for (round, loss) in self.losses.clone().iter() {
            if n > self.n
                && loss.due_to(loss.from).with(loss.from) == old
                && faulty.contains(loss.from)
            {
                self.losses.block(round, loss.from, new);
            }
        }
        if n < self.n {
            // A crash that only removed processes noticed shows in the round after it.
            self.list_implied_losses();
        }
        self.n = n;
        self.losses.retain(
            |_, loss| if new.contains(loss.from) { loss.to & new } else { ProcessSet::EMPTY },
        );
        self.retain_inputs(|input| new.contains(input.node.process));
        self.drop_outside_lies();
        self.declared = self.declared.map(|faulty| faulty & new);
        if self.t >= n {
            self.t = self.worst_window().faulty.len().clamp(n - 2, n - 1);
        }
        Ok(())
    }

    pub(super) fn set_rounds(&mut self, rounds: usize) -> Result<(), Refusal> {
        if rounds > MAX_ROUNDS {
            return Err(Refusal::new(format!("A run has at most {MAX_ROUNDS} rounds.")));
        }
        self.losses.set_rounds(rounds);
        let end = self.end();
        self.retain_inputs(|input| input.node.time <= end);
        self.drop_outside_lies();
        Ok(())
    }

    pub(super) fn set_model(&mut self, model: Model) {
        // Whoever was faulty stays so, if that is legal.
        if self.model.is_ambiguous() && model == Model::Informed {
            let faulty = self.faulty();
            for (round, loss) in
                self.losses.clone().iter().filter(|(_, loss)| !faulty.contains(loss.from))
            {
                self.losses.deafen(round, loss.from, loss.to);
            }
        }
        self.declared =
            model.is_ambiguous().then(|| self.faulty()).filter(|faulty| faulty.len() <= self.t);
        let same = model == self.model;
        self.retain_lies(|_| same);
        self.list_implied_losses();
        self.model = model;
        // Room for t failures, a clean round, and one to spare.
        self.window = (model == Model::Interval).then(|| self.window.unwrap_or(self.t + 2));
        if !self.protocol.models.contains(&model) {
            self.protocol = Protocol::default_for(model);
        }
    }

    /// Writes out the silence that follows each crash.
    fn list_implied_losses(&mut self) {
        let graph = Graph::new(self);
        for round in self.each_round() {
            for process in graph.crashed_before(round).iter() {
                self.losses.block(round, process, self.everyone());
            }
        }
    }
}
