//! The adversary's moves: blocking messages, naming the faulty, and giving inputs.

use std::sync::Arc;

use super::{Environment, Input};
use crate::failures::Losses;
use crate::ids::{Edge, Node, Process, Round};
use crate::set::ProcessSet;

impl Environment {
    /// Blocks a delivered message, or frees a blocked one.
    pub fn toggle(&mut self, Edge { round, from, to }: Edge) {
        let receiver = ProcessSet::only(to);
        if self.losses.get(round, from).to.contains(to) {
            self.losses.free(round, from, receiver);
        } else if self.model.names_the_blame() && self.faulty() & receiver.with(from) == receiver {
            // The end that is already faulty takes the blame.
            self.losses.deafen(round, from, receiver);
        } else {
            self.losses.block(round, from, receiver);
        }
    }

    /// Moves the blame for a blocked message to its other end.
    pub fn switch_blame(&mut self, Edge { round, from, to }: Edge) {
        let (mut loss, to) = (self.losses.get(round, from), ProcessSet::only(to));
        loss.deaf = (loss.deaf - to) | ((loss.to & to) - loss.deaf);
        self.losses.set(round, loss);
    }

    /// Blocks all that `process` sends in `round`.
    pub fn silence(&mut self, process: Process, round: Round) {
        self.losses.block(round, process, self.everyone());
    }

    /// Blocks all that `process` sends from round `first` on.
    pub fn crash(&mut self, process: Process, first: Round) {
        first.through(self.end().round_before()).for_each(|round| self.silence(process, round));
    }

    /// Blocks all that `process` should receive in `round`.
    pub fn deafen(&mut self, process: Process, round: Round) {
        for from in self.everyone().iter() {
            self.losses.deafen(round, from, ProcessSet::only(process));
        }
    }

    /// Frees every message that `process` is blamed for.
    pub fn mend(&mut self, process: Process) {
        if self.model.is_ambiguous() {
            self.confine(self.faulty().without(process));
        } else {
            self.losses.retain(|_, loss| loss.to - loss.due_to(process));
        }
    }

    pub fn add_input(&mut self, node: Node, value: &str) {
        Arc::make_mut(&mut self.inputs).push(Input { node, value: value.into() });
    }

    pub fn retain_inputs(&mut self, keep: impl Fn(&Input) -> bool) {
        if !self.inputs.iter().all(&keep) {
            Arc::make_mut(&mut self.inputs).retain(keep);
        }
    }

    /// Keeps the named faulty processes in step with an edit, changing as few as it can.
    pub fn redeclare(&mut self) {
        let Some(declared) = self.declared else { return };
        let grown = self.cover(declared & self.everyone());
        self.declared = Some(if !self.adversary().allows(grown) && !self.model.has_lies() {
            self.cover(ProcessSet::EMPTY)
        } else {
            grown
        });
    }

    pub fn clear(&mut self) {
        (self.losses, self.lies, self.declared) =
            (Losses::none(self.rounds()), Arc::default(), None);
    }
}
