//! A seeded adversary that plays only legal runs.
//!
//! Uniformly random edges expose every faulty process at once, and so miss the hard cases. This
//! one also keeps failures secret among the faulty, and reveals them late and to a few.

use std::ops::Range;

use fastrand::Rng;

use crate::losses::Losses;
use crate::{Process, ProcessSet, Round, Run};

/// How a faulty process behaves once it starts to fail.
#[derive(Clone, Copy)]
enum Habit {
    /// Loses a single message now and then.
    Flaky,
    /// Loses random sets of messages.
    Noisy,
    /// Fails only to other faulty processes, so that the nonfaulty see nothing.
    Secretive,
    /// Is heard only by the faulty, and rarely by one more process.
    Whispering,
    /// Is heard by one accomplice, and then by nobody: a link in a crash chain.
    Vanishing,
}

const HABITS: [Habit; 5] =
    [Habit::Flaky, Habit::Noisy, Habit::Secretive, Habit::Whispering, Habit::Vanishing];

struct Adversary {
    rng: Rng,
    everyone: ProcessSet,
    faulty: ProcessSet,
}

impl Adversary {
    // `u32` draws give the same run on 32-bit wasm as on the command line.
    fn below(&mut self, bound: usize) -> usize {
        self.rng.u32(..bound.max(1) as u32) as usize
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn one_of(&mut self, set: ProcessSet) -> ProcessSet {
        set.iter().nth(self.below(set.len())).into_iter().collect()
    }

    fn some_of(&mut self, set: ProcessSet) -> ProcessSet {
        set.iter().filter(|_| self.rng.bool()).collect()
    }

    fn victims(&mut self, habit: Habit, sender: Process, first_time: bool) -> ProcessSet {
        let others = self.everyone.without(sender);
        let accomplices = self.faulty.without(sender);
        match habit {
            Habit::Flaky | Habit::Noisy | Habit::Secretive if !first_time && !self.one_in(3) => {
                ProcessSet::EMPTY
            }
            Habit::Secretive if !accomplices.is_empty() => self.one_of(accomplices),
            Habit::Flaky | Habit::Secretive => self.one_of(others),
            Habit::Noisy => self.some_of(others) | self.one_of(others),
            Habit::Whispering if self.one_in(4) => others - accomplices - self.one_of(others),
            Habit::Whispering => others - accomplices,
            Habit::Vanishing if first_time => others - self.one_of(accomplices),
            Habit::Vanishing => others,
        }
    }

    /// Recruits up to t processes, and has them fail between the given times.
    fn spell(&mut self, run: &mut Run, times: Range<usize>) {
        let size = if self.one_in(4) { run.t.min(1 + self.below(run.t)) } else { run.t };
        self.faulty = ProcessSet::EMPTY;
        for _ in 0..size {
            let recruit = self.one_of(self.everyone - self.faulty);
            self.faulty |= recruit;
        }
        // Failures bunched in time interact; failures far apart do not.
        let spread = 1 + self.below(times.len().min(run.t + 2));
        let earliest = times.start + 1 + self.below(times.len().saturating_sub(spread));
        for culprit in self.faulty.iter() {
            let mut habit = HABITS[self.below(HABITS.len())];
            let first = Round((earliest + self.below(spread)) as i32);
            for round in first.through(Round(times.end as i32)) {
                let victims = self.victims(habit, culprit, round == first);
                if !run.model.fails_to_send() || (run.model.fails_to_receive() && self.one_in(2)) {
                    victims
                        .iter()
                        .for_each(|from| run.losses.deafen(round, from, ProcessSet::only(culprit)));
                } else {
                    run.losses.block(round, culprit, victims);
                }
                if self.one_in(3) {
                    habit = HABITS[self.below(HABITS.len())];
                }
            }
        }
    }
}

/// New blocked edges for `run`, the same for the same seed.
pub(crate) fn play(run: &Run, seed: u64) -> Losses {
    let rng = Rng::with_seed(seed);
    let mut adversary = Adversary { rng, everyone: run.everyone(), faulty: ProcessSet::EMPTY };
    let mut played = Run { losses: Losses::none(run.rounds()), ..run.clone() };
    // Where processes recover, each spell has culprits of its own.
    let mut start = 0;
    while start < run.rounds() {
        let length = run.window.map_or(run.rounds(), |m| 1 + adversary.below(m + run.t));
        let end = run.rounds().min(start + length);
        adversary.spell(&mut played, start..end);
        start = end + run.window.map_or(0, |m| adversary.below(m));
    }
    if run.window.is_some() {
        played.trim();
    }
    played.losses
}
