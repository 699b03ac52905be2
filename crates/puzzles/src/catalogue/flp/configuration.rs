//! The asynchronous system of three processes (section 15.2): its states, and the events that change them.

use corescope_model::{Process, ProcessSet};

use super::candidate::Candidate;
use super::coin::Coin;

/// A message is a value on its way from one process to another.
///
/// A process sends one message to each other one at every `step` of its own, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Message {
    pub step: usize,
    pub from: Process,
    pub to: Process,
    /// None is the proposal "?".
    pub value: Option<bool>,
}

/// An event is one thing that the scheduler lets happen, at one process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, derive_more::Display)]
pub enum Event {
    #[display("{_0} starts")]
    Start(Process),
    #[display("{} gets {} from {}", _0.to, _0.symbol(), _0.from)]
    Deliver(Message),
    #[display("{_0} crashes")]
    Crash(Process),
}

/// A local is the state of one process.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    /// How many steps it has taken, which is 0 until it starts.
    pub step: usize,
    /// Its input, and then what it last sent.
    pub value: Option<bool>,
    /// Messages that it has received and will still use, sorted.
    pub held: Vec<Message>,
    pub decision: Option<bool>,
    pub crashed: bool,
}

/// A configuration is the state of the whole system: every process, and the messages in transit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub candidate: Candidate,
    pub coin: Coin,
    pub locals: [Local; 3],
    /// The messages in transit, sorted.
    pub buffer: Vec<Message>,
}

impl Event {
    pub fn process(self) -> Process {
        let (Self::Start(process)
        | Self::Crash(process)
        | Self::Deliver(Message { to: process, .. })) = self;
        process
    }

    /// For a delivery, the index of the first configuration in `history` with its message in transit.
    pub(super) fn sent_at(self, history: &[Configuration]) -> Option<usize> {
        let Self::Deliver(message) = self else { return None };
        history.iter().position(|past| past.buffer.contains(&message))
    }
}

impl Message {
    pub fn round(self) -> usize {
        self.step.div_ceil(2)
    }

    pub fn is_proposal(self) -> bool {
        self.step.is_multiple_of(2)
    }

    pub fn symbol(self) -> char {
        self.value.map_or('?', |bit| if bit { '1' } else { '0' })
    }
}

impl Local {
    /// The round that the process is in. A round is two steps: a report and a proposal.
    pub(super) fn round(&self) -> usize {
        self.step.div_ceil(2)
    }
}

impl Configuration {
    pub fn processes() -> impl Iterator<Item = Process> + Clone {
        ProcessSet::first(3).iter()
    }

    pub fn local(&self, process: Process) -> &Local {
        &self.locals[process.index()]
    }

    /// Whether two processes that have not crashed have decided differently.
    pub fn is_split(&self) -> bool {
        let is_decided = |bit| self.locals.iter().any(|it| !it.crashed && it.decision == Some(bit));
        is_decided(false) && is_decided(true)
    }

    /// Whether every process has decided or crashed.
    pub fn is_done(&self) -> bool {
        self.locals.iter().all(|local| local.crashed || local.decision.is_some())
    }

    /// The decision of the first process that has made one.
    pub fn decision(&self) -> Option<bool> {
        self.locals.iter().find_map(|local| local.decision)
    }

    /// Whether `event` makes its process toss a coin, and if so how that falls.
    pub fn toss_at(&self, event: Event) -> Option<bool> {
        let with = |side| Self { coin: Coin::Always(side), ..self.clone() }.after(event).buffer;
        let is_tossed = self.candidate.has_coins() && with(false) != with(true);
        is_tossed.then(|| self.after(event).buffer == with(true))
    }

    /// The starts and deliveries that can happen next.
    pub fn pending(&self) -> Vec<Event> {
        let asleep = Self::processes().filter(|&process| self.local(process).step == 0);
        let arrivals =
            self.buffer.iter().copied().filter(|message| self.local(message.to).step > 0);
        let events = asleep.map(Event::Start).chain(arrivals.map(Event::Deliver));
        events.filter(|event| !self.local(event.process()).crashed).collect()
    }

    pub fn enables(&self, event: Event) -> bool {
        match event {
            Event::Crash(_) => self.locals.iter().all(|local| !local.crashed),
            _ => self.pending().contains(&event),
        }
    }

    /// Whether its receiver would ignore `message`, now and later.
    pub fn is_stale(&self, message: Message) -> bool {
        let local = self.local(message.to);
        let rivals = local.held.iter().filter(|held| held.step == message.step);
        local.crashed || message.step < local.step || rivals.count() >= self.candidate.quorum()
    }

    /// Whether `event` delivers a stale message.
    pub(super) fn ignores(&self, event: Event) -> bool {
        matches!(event, Event::Deliver(message) if self.is_stale(message))
    }

    /// The configuration after `event`, which has to be enabled.
    pub fn after(&self, event: Event) -> Self {
        let (mut next, me) = (self.clone(), event.process());
        match event {
            Event::Crash(_) => next.locals[me.index()].crashed = true,
            Event::Start(_) => next.advance(me),
            Event::Deliver(message) => {
                next.buffer.retain(|other| *other != message);
                if !self.is_stale(message) {
                    insert(&mut next.locals[me.index()].held, message);
                }
                while next.react(me) {}
            }
        }
        next
    }

    /// Takes the next step, and sends its message.
    fn advance(&mut self, from: Process) {
        self.locals[from.index()].step += 1;
        let Local { step, value, .. } = *self.local(from);
        Self::processes()
            .filter(|&to| to != from)
            .for_each(|to| insert(&mut self.buffer, Message { step, from, to, value }));
    }

    /// Acts on the messages of the current step, if enough have come.
    fn react(&mut self, me: Process) -> bool {
        let local = &mut self.locals[me.index()];
        let heard = local.held.iter().take_while(|message| message.step == local.step).count();
        if heard < self.candidate.quorum() {
            return false;
        }
        let others: Vec<Option<bool>> =
            local.held.drain(..heard).map(|message| message.value).collect();
        if !self.candidate.has_rounds() {
            let ones = others.iter().chain([&local.value]).filter(|&&value| value == Some(true));
            (local.decision, local.step) = (Some(2 * ones.count() > heard + 1), 2);
            return false;
        }
        let (mine, theirs) = (local.value, others[0]);
        let agreed = if mine == theirs { mine } else { None };
        if local.step.is_multiple_of(2) {
            local.decision = local.decision.or(agreed);
            local.value = mine.or(theirs).or(Some(self.coin.toss(me, local.step / 2)));
        } else {
            local.value = agreed;
        }
        self.advance(me);
        true
    }
}

fn insert(sorted: &mut Vec<Message>, message: Message) {
    sorted.insert(sorted.partition_point(|other| *other < message), message);
}
