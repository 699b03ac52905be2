//! The adversary of Fischer, Lynch and Paterson, who sees to it that both decisions stay open, and
//! how it fares against coins.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Schedule;
use super::candidate::Candidate;
use super::coin::Coin;
use super::configuration::{Configuration, Event};
use super::valence::{Explorer, Valence};

/// The seeds of the histogram are 1 to this.
const SEEDS: u32 = 100;

/// A play is a schedule that is being extended, with the configurations that it passes.
struct Play {
    schedule: Schedule,
    history: Vec<Configuration>,
}

impl Play {
    fn new(schedule: &Schedule) -> Self {
        Self { schedule: schedule.clone(), history: schedule.history() }
    }

    fn now(&self) -> &Configuration {
        &self.history[self.history.len() - 1]
    }

    /// The event that has waited longest.
    fn due(&self) -> Option<Event> {
        self.now().pending().into_iter().min_by_key(|event| event.sent_at(&self.history))
    }

    fn has_room(&self, events: &[Event]) -> bool {
        self.schedule.events.len() + events.len() <= Schedule::MAX
    }

    fn take(&mut self, event: Event) {
        self.history.push(self.now().after(event));
        self.schedule.events.push(event);
    }
}

impl Explorer {
    /// Whether both decisions are open, and neither has been made.
    fn is_open(&mut self, configuration: &Configuration) -> bool {
        configuration.decision().is_none() && self.valence(configuration) == Valence::Bivalent
    }

    /// The fewest events that end with `due` and leave the configuration bivalent.
    fn postpone(&mut self, start: &Configuration, due: Event) -> Option<Vec<Event>> {
        let mut queue = VecDeque::from([(start.clone(), Vec::new())]);
        let mut seen = FxHashSet::default();
        while let Some((here, events)) = queue.pop_front() {
            if self.is_open(&here.after(due)) {
                return Some([events, vec![due]].concat());
            }
            for event in here.pending().into_iter().filter(|&event| event != due) {
                let next = here.after(event);
                if !here.ignores(event)
                    && Self::horizon(&next) <= Self::horizon(start).map(|round| round + 1)
                    && self.is_open(&next)
                    && seen.insert(next.clone())
                {
                    queue.push_back((next, [&events[..], &[event]].concat()));
                }
            }
        }
        None
    }

    /// Extends `schedule` by up to `stages` stages of the proof. Each carries out the event that has
    /// waited longest, so none waits for ever. It stops where no stage can stay bivalent.
    pub fn adversary(&mut self, schedule: &Schedule, stages: usize) -> Schedule {
        let mut play = Play::new(schedule);
        for _ in 0..stages {
            let stage = play.due().and_then(|due| self.postpone(play.now(), due));
            let Some(stage) = stage.filter(|stage| play.has_room(stage)) else { break };
            stage.into_iter().for_each(|event| play.take(event));
        }
        play.schedule
    }

    /// The same adversary against coins, until someone decides. It sees each toss at once, but cannot
    /// foresee one. So it plans as it does against parity, and plans again when a coin falls otherwise.
    pub fn against_coins(&mut self, schedule: &Schedule) -> Schedule {
        let mut play = Play::new(schedule);
        while let Some(due) = play.due()
            && play.now().decision().is_none()
        {
            let mut expected = Configuration {
                candidate: Candidate::Rounds,
                coin: Coin::Parity,
                ..play.now().clone()
            };
            let stage = self.postpone(&expected, due).unwrap_or(vec![due]);
            if !play.has_room(&stage) {
                break;
            }
            for event in stage {
                expected = expected.after(event);
                play.take(event);
                if expected.buffer != play.now().buffer {
                    break;
                }
            }
        }
        play.schedule
    }

    /// For each of a hundred seeds, the round of the first decision against that adversary.
    pub fn rounds_to_decide(&mut self, inputs: [bool; 3]) -> &[usize] {
        if !self.rounds.contains_key(&inputs) {
            let play = |seed| {
                self.against_coins(&Schedule { seed, ..Schedule::new(Candidate::BenOr, inputs) })
            };
            let rounds =
                (1..=SEEDS).map(play).filter_map(|played| played.deciding_round()).collect();
            self.rounds.insert(inputs, rounds);
        }
        &self.rounds[&inputs]
    }
}
