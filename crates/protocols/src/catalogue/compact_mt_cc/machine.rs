//! One process of compact mt-CC. It sees nothing of the run but its inputs and its messages.

use std::collections::VecDeque;

use corescope_model::{Process, ProcessSet, Round, Time, sorting};
use itertools::Itertools;

use super::messages::{Inbox, Message, Report, Rumour};
use crate::catalogue::core_events::Event;
use crate::catalogue::uniconcon::{Instance, Ledger, Sets};
use crate::cores::Source;

pub(super) struct Machine {
    me: Process,
    everyone: ProcessSet,
    t: usize,
    m: i32,
    now: Time,
    /// The last few rounds' messages, newest first.
    inboxes: VecDeque<Inbox>,
    outgoing: Message,
}

/// G and B as one instance sees them, read from the messages.
struct Reading<'a> {
    machine: &'a Machine,
    start: Time,
}

impl Reading<'_> {
    /// What `process` sent at `time`. A trusted process has been heard in every round of the instance.
    fn message(&self, process: Process, time: Time) -> &Message {
        match (self.machine.now - time.0).index().checked_sub(1) {
            None => &self.machine.outgoing,
            Some(age) => self.machine.inboxes[age].message(process).expect("it is trusted"),
        }
    }
}

impl Ledger for Reading<'_> {
    fn sets(&self, process: Process, k: Time) -> Sets {
        let message = self.message(process, k + 1);
        let counts = |round: Round| round.end() > self.start;
        let known = message.failures.iter().filter(|failure| counts(failure.1));
        let good = self.machine.everyone - known.map(|failure| failure.0).collect();
        let trusted =
            message.reports.iter().filter(|report| counts(report.round) && report.by.meets(good));
        Sets { good, bad: trusted.map(|report| report.suspect).collect() }
    }
}

impl Machine {
    pub(super) fn new(me: Process, everyone: ProcessSet, t: usize, m: usize) -> Self {
        let (inboxes, outgoing) = Default::default();
        Self { me, everyone, t, m: m as i32, now: Time::START, inboxes, outgoing }
    }

    /// Takes note of an event, from outside if `from` is empty.
    pub(super) fn learn(&mut self, event: Event, from: ProcessSet) {
        let rumours = &mut self.outgoing.rumours;
        match rumours.binary_search_by_key(&event, |rumour| rumour.event) {
            Ok(index) if rumours[index].since == self.now => rumours[index].from |= from,
            Ok(_) => {}
            Err(index) => rumours.insert(index, Rumour { event, since: self.now, from }),
        }
    }

    pub(super) fn send(&self) -> Message {
        self.outgoing.clone()
    }

    /// Ends a round, and returns the view that the core gains. `enter` hears of its new events.
    pub(super) fn receive(&mut self, inbox: Inbox, enter: impl FnMut(Event)) -> Source {
        self.now = self.now + 1;
        let start = (self.now - self.m).max(Time::START);
        self.absorb(&inbox, start);
        self.inboxes.truncate(self.t + 2);
        self.inboxes.push_front(inbox);

        let instance = Instance { t: self.t, start, ledger: Reading { machine: self, start } };
        let source = instance.core(self.me.at(self.now));
        let (c, k) = (source.time, self.now - 1);
        let mut entering: Vec<Event> = if c == k {
            let messages = source.group.iter().map(|member| instance.ledger.message(member, k));
            messages.flat_map(|message| &message.rumours).map(|it| it.event).collect()
        } else {
            // j is in its own G, and says which events it had by time c or got from G just after.
            let vouched =
                |it: &&Rumour| it.since <= c || (it.since == c + 1 && it.from.meets(source.group));
            let message = instance.ledger.message(instance.chosen(self.me, k), k);
            message.rumours.iter().filter(vouched).map(|it| it.event).collect()
        };
        sorting::sort(&mut entering);
        // Every core is the same, so an event in this one need never be sent again.
        let entered = self
            .outgoing
            .rumours
            .extract_if(.., |rumour| entering.binary_search(&rumour.event).is_ok());
        entered.map(|rumour| rumour.event).for_each(enter);
        source
    }

    fn absorb(&mut self, inbox: &Inbox, start: Time) {
        for (sender, message) in inbox.messages() {
            message.rumours.iter().for_each(|it| self.learn(it.event, ProcessSet::only(sender)));
        }
        let (reports, missed) = (inbox.reports(start), self.everyone - inbox.senders());
        let latest = |about: &[Report]| about.iter().map(|it| (it.suspect, it.round)).max();
        let reported = reports.chunk_by(|a, b| a.suspect == b.suspect).filter_map(latest);
        let noticed = missed.iter().map(|suspect| (suspect, self.now.round_before()));
        self.outgoing.failures =
            reported.filter(|failure| !missed.contains(failure.0)).merge(noticed).collect();
        self.outgoing.reports = reports;
    }
}
