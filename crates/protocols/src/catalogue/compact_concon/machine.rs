//! One process of compact ConCon. It sees nothing of the run but its inputs and its messages.

use std::collections::VecDeque;

use corescope_model::{Process, ProcessSet, Time};

use crate::catalogue::core_events::Event;
use crate::cores::Source;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Message {
    pub faulty: ProcessSet,
    pub events: Vec<Event>,
}

/// An event whose place in the core is not yet final.
struct Pending {
    event: Event,
    told_by: ProcessSet,
    /// Bit d says that G had seen it d rounds before the latest.
    vouched: u64,
    /// For how many rounds everyone in G has told it. Some of G are nonfaulty, so from the first
    /// of these rounds every process has the event, and there is no need to repeat it.
    settled: usize,
    in_core: bool,
}

/// What is remembered of one round.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Entry {
    pub k: Time,
    pub good: ProcessSet,
    pub bad: ProcessSet,
    pub horizon: Time,
}

pub(super) struct Machine {
    everyone: ProcessSet,
    t: usize,
    now: Time,
    faulty: ProcessSet,
    /// The last t + 1 rounds, oldest first. A later horizon overrides an earlier equal one.
    pub rounds: VecDeque<Entry>,
    /// Sorted by event.
    pending: Vec<Pending>,
    /// By event: whether every nonempty core from now on holds it.
    fixed: Vec<bool>,
}

impl Machine {
    pub(super) fn new(everyone: ProcessSet, t: usize) -> Self {
        let (faulty, now) = (ProcessSet::EMPTY, Time::START);
        Self {
            everyone,
            t,
            now,
            faulty,
            rounds: VecDeque::new(),
            pending: Vec::new(),
            fixed: Vec::new(),
        }
    }

    /// Takes note of an event, from outside if `tellers` is empty.
    pub(super) fn learn(&mut self, event: Event, tellers: ProcessSet) {
        match self.pending.binary_search_by_key(&event, |pending| pending.event) {
            Ok(index) => self.pending[index].told_by |= tellers,
            Err(_) if self.fixed.get(event as usize) == Some(&true) => {}
            Err(index) => {
                self.pending.insert(
                    index,
                    Pending { event, told_by: tellers, vouched: 0, settled: 0, in_core: false },
                );
            }
        }
    }

    pub(super) fn send(&self) -> Message {
        let unsettled = self.pending.iter().filter(|pending| pending.settled == 0);
        Message { faulty: self.faulty, events: unsettled.map(|pending| pending.event).collect() }
    }

    /// Ends a round. `flip` hears of each event that enters or leaves the core.
    pub(super) fn receive<'a>(
        &mut self,
        inbox: impl Iterator<Item = (Process, &'a Message)> + Clone,
        mut flip: impl FnMut(Event),
    ) -> Entry {
        let mut silent = self.everyone;
        for (sender, message) in inbox.clone() {
            silent = silent.without(sender);
            self.faulty |= message.faulty;
            message.events.iter().for_each(|&event| self.learn(event, ProcessSet::only(sender)));
        }
        self.faulty |= silent;
        let (k, good) = (self.now, self.everyone - self.faulty);
        let trusted = inbox.filter(|(sender, _)| good.contains(*sender));
        let bad = trusted.fold(ProcessSet::EMPTY, |bad, (_, message)| bad | message.faulty);
        let entry = Entry { k, good, bad, horizon: k + (1 + self.t - bad.len()) as i32 };
        if self.rounds.len() > self.t {
            self.rounds.pop_front();
        }
        self.rounds.push_back(entry);
        self.now = k + 1;

        let age = self.critical().map(|critical| k.0 - critical.k.0);
        for pending in &mut self.pending {
            pending.vouched = pending.vouched << 1 | u64::from(pending.told_by.meets(good));
            pending.settled += usize::from((good - pending.told_by).is_empty());
            let in_core = age.is_some_and(|age| pending.vouched >> age & 1 == 1);
            if std::mem::replace(&mut pending.in_core, in_core) != in_core {
                flip(pending.event);
            }
        }
        // No critical time is more than t + 1 rounds back.
        for done in
            self.pending.extract_if(.., |pending| pending.in_core && pending.settled > self.t)
        {
            self.fixed.resize(self.fixed.len().max(done.event as usize + 1), false);
            self.fixed[done.event as usize] = true;
        }
        entry
    }

    fn critical(&self) -> Option<&Entry> {
        self.rounds.iter().rfind(|entry| entry.horizon == self.now)
    }

    /// The part of the run whose events the core holds.
    pub(super) fn source(&self) -> Source {
        self.critical().map_or(Source::NOTHING, |entry| Source { group: entry.good, time: entry.k })
    }

    #[cfg(test)]
    pub(super) fn pending_events(&self) -> usize {
        self.pending.len()
    }
}
