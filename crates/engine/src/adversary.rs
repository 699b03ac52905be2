//! A seeded adversary that plays only legal runs.
//!
//! Uniformly random edges expose every faulty process at once, and so miss the hard cases. This
//! one also keeps failures secret among the faulty, and reveals them late and to a few.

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
}

/// New blocked edges for `run`, the same for the same seed.
pub(crate) fn play(run: &Run, seed: u64) -> Losses {
    let everyone = run.everyone();
    let mut adversary =
        Adversary { rng: Rng::with_seed(seed), everyone, faulty: ProcessSet::EMPTY };
    let size = if adversary.one_in(4) { run.t.min(1 + adversary.below(run.t)) } else { run.t };
    for _ in 0..size {
        let recruit = adversary.one_of(everyone - adversary.faulty);
        adversary.faulty |= recruit;
    }
    let mut losses = Losses::none(run.rounds());
    // Failures bunched in time interact; failures far apart do not.
    let spread = 1 + adversary.below(run.rounds().min(run.t + 2));
    let earliest = 1 + adversary.below(run.rounds().saturating_sub(spread));
    for sender in adversary.faulty.iter() {
        let mut habit = HABITS[adversary.below(HABITS.len())];
        let first = Round((earliest + adversary.below(spread)) as i32);
        for round in first.through(run.end().round_before()) {
            losses.block(round, sender, adversary.victims(habit, sender, round == first));
            if adversary.one_in(3) {
                habit = HABITS[adversary.below(HABITS.len())];
            }
        }
    }
    losses
}
