//! The messages of compact mt-CC, and those of them that reach one process.

use std::sync::Arc;

use corescope_model::{Process, ProcessSet, Round, Time};

use crate::catalogue::core_events::Event;

/// A failure that some processes reported in the round before.
#[derive(Clone, Copy, Debug)]
pub(super) struct Report {
    pub suspect: Process,
    pub round: Round,
    pub by: ProcessSet,
}

/// An event not yet in the core, with when and from whom the sender first had it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rumour {
    pub event: Event,
    pub since: Time,
    pub from: ProcessSet,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Message {
    /// The paper's message: each failure known in the window, with its latest round.
    pub failures: Vec<(Process, Round)>,
    /// Not in the paper. A process that leans on j must replay j's B, which depends on who told j.
    pub reports: Vec<Report>,
    /// Sorted by event.
    pub rumours: Vec<Rumour>,
}

/// All the messages that are sent in one round.
pub(super) struct Post {
    /// By sender.
    pub messages: Vec<Message>,
    /// Each failure that they list, with all who list it. The receivers share this count, since each
    /// would otherwise go through n lists of up to n failures.
    reports: Vec<Report>,
}

impl Post {
    pub(super) fn new(messages: Vec<Message>) -> Self {
        let mut reports: Vec<Vec<Report>> = vec![Vec::new(); messages.len()];
        for (sender, message) in ProcessSet::first(messages.len()).iter().zip(&messages) {
            for &(suspect, round) in &message.failures {
                let about = &mut reports[suspect.index()];
                match about.iter_mut().find(|report| report.round == round) {
                    Some(report) => report.by = report.by.with(sender),
                    None => about.push(Report { suspect, round, by: ProcessSet::only(sender) }),
                }
            }
        }
        Self { messages, reports: reports.concat() }
    }
}

/// The messages of one round that reach a process, its own among them. It tells nothing of the others.
pub(super) struct Inbox {
    post: Arc<Post>,
    heard: ProcessSet,
}

impl Inbox {
    pub(super) fn new(post: Arc<Post>, heard: ProcessSet) -> Self {
        Self { post, heard }
    }

    pub(super) fn senders(&self) -> ProcessSet {
        self.heard
    }

    pub(super) fn message(&self, sender: Process) -> Option<&Message> {
        self.heard.contains(sender).then(|| &self.post.messages[sender.index()])
    }

    pub(super) fn messages(&self) -> impl Iterator<Item = (Process, &Message)> {
        self.heard.iter().map(|sender| (sender, &self.post.messages[sender.index()]))
    }

    /// The failures after `start` that the messages list, sorted by suspect.
    pub(super) fn reports(&self, start: Time) -> Vec<Report> {
        let heard = self.post.reports.iter().map(|&it| Report { by: it.by & self.heard, ..it });
        heard.filter(|it| it.round.end() > start && !it.by.is_empty()).collect()
    }
}
