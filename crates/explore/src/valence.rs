//! Which decisions an asynchronous configuration can still reach, and the adversary of Fischer,
//! Lynch and Paterson, who sees to it that both always can.

use std::collections::VecDeque;

use corescope_puzzles::{Candidate, Configuration, Event, Schedule};
use rustc_hash::{FxHashMap, FxHashSet};

/// The rounds explored beyond the one that the leading process is in.
const LOOKAHEAD: usize = 2;
/// The memory of past explorations is cleared at this size.
const REMEMBERED: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Valence {
    /// No decision can be reached.
    Blocked,
    Zero,
    One,
    Bivalent,
}

impl Valence {
    fn or(self, other: Self) -> Self {
        [Self::Blocked, Self::Zero, Self::One, Self::Bivalent][self as usize | other as usize]
    }

    fn decided(configuration: &Configuration) -> Self {
        let decisions = configuration.locals.iter().filter_map(|local| local.decision);
        decisions.map(|bit| if bit { Self::One } else { Self::Zero }).fold(Self::Blocked, Self::or)
    }
}

#[derive(Default)]
pub struct Explorer(FxHashMap<(Configuration, usize), Valence>);

impl Explorer {
    /// The last round that is explored from `configuration`, where the protocol has no last one.
    pub fn horizon(configuration: &Configuration) -> Option<usize> {
        let lead = configuration.locals.iter().map(|local| local.step.max(1).div_ceil(2)).max()?;
        (configuration.candidate == Candidate::Rounds).then_some(lead + LOOKAHEAD)
    }

    pub fn valence(&mut self, configuration: &Configuration) -> Valence {
        if self.0.len() > REMEMBERED {
            self.0.clear();
        }
        self.explore(configuration.clone(), 2 * Self::horizon(configuration).unwrap_or(1))
    }

    /// A crash adds no outcome, since a slow process looks the same. Nor does a message that comes
    /// too late, or one that comes early and could as well come on time.
    fn explore(&mut self, mut here: Configuration, last_step: usize) -> Valence {
        here.buffer =
            here.buffer.iter().copied().filter(|&message| !here.is_stale(message)).collect();
        let key = (here, last_step);
        if let Some(&known) = self.0.get(&key) {
            return known;
        }
        let (here, mut valence) = (&key.0, Valence::decided(&key.0));
        for event in here.pending() {
            let step = here.local(event.process()).step;
            let timely = !matches!(event, Event::Deliver(message) if message.step != step);
            if timely && step <= last_step && valence != Valence::Bivalent {
                valence = valence.or(self.explore(here.after(event), last_step));
            }
        }
        self.0.insert(key, valence);
        valence
    }

    /// Whether both decisions are open, and neither has been made.
    fn is_open(&mut self, configuration: &Configuration) -> bool {
        Valence::decided(configuration) == Valence::Blocked
            && self.valence(configuration) == Valence::Bivalent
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
                let idle = matches!(event, Event::Deliver(it) if here.is_stale(it));
                if !idle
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
        let (mut schedule, mut history) = (schedule.clone(), schedule.history());
        for _ in 0..stages {
            let now = history[history.len() - 1].clone();
            let since = |event: &Event| match event {
                Event::Deliver(message) => {
                    history.iter().position(|past| past.buffer.contains(message))
                }
                _ => None,
            };
            let stage = now
                .pending()
                .into_iter()
                .min_by_key(since)
                .and_then(|oldest| self.postpone(&now, oldest));
            let Some(stage) =
                stage.filter(|stage| schedule.events.len() + stage.len() <= Schedule::MAX)
            else {
                break;
            };
            for event in stage {
                history.push(history[history.len() - 1].after(event));
                schedule.events.push(event);
            }
        }
        schedule
    }
}
