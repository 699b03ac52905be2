//! A protocol of the user's own: whose code may run, what Python is asked, and what its answers change.

use std::rc::Rc;
use std::sync::Arc;

use corescope_course::Assignment;
use corescope_formats::{Document, Link};
use corescope_protocols::{PythonError, Transcript};
use corescope_runs::{Edit, Effect, Program};
use corescope_worker::{Reply, Request};

use super::State;
use super::notice::Notice;
use super::open_run::{OpenRun, RunAction};
use crate::course::template;

pub(crate) const LEFT_OUT: &str = "This copy of Corescope has no Python. To run this code, open its link or file on the full site, \
                                   which scripts/build makes, or use the corescope command.";

#[derive(Clone, Default)]
pub(crate) struct Python {
    pub status: Status,
    pub has_editor: bool,
    /// What the user has written, taken from the course, or said may run. It is never stored, so code
    /// from a file cannot come back from My runs as if it were the user's own.
    allowed: Rc<Vec<Program>>,
    /// Whether the answer that is awaited is to a try at the task in hand.
    pub(super) is_attempt: bool,
    /// The link whose view will be shown once its code has run.
    pub(super) awaited_link: Option<Rc<Link>>,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) enum Status {
    #[default]
    Off,
    /// With the share that has been downloaded.
    Loading(f64),
    Ready,
    /// This copy of the page has none.
    LeftOut,
    Failed(&'static str),
}

#[derive(Clone)]
pub(crate) enum PythonAction {
    /// The editor's text has changed.
    Type(String),
    /// The editor has begun a new step of its undo history, so the page's does too.
    EndStep,
    /// The text of a .py file.
    Import(String),
    /// Lets the open run's code run.
    Allow,
    Status(Status),
    EditorArrived,
    /// The sandbox's word on the request that is awaited.
    Reply(Reply),
}

impl State {
    pub(crate) fn program(&self) -> Option<&Program> {
        self.open.run()?.run().program()
    }

    /// Whether the open run has code that nobody has agreed to run.
    pub(crate) fn awaits_consent(&self) -> bool {
        self.program().is_some_and(|program| !self.python.allowed.contains(program))
    }

    /// Whether the open run's states are missing, or still those from before the last edit.
    pub(crate) fn is_computing(&self) -> bool {
        self.open.run().is_some_and(|open| open.awaited.is_some())
    }

    /// What the sandbox should be answering.
    pub(crate) fn python_request(&self) -> Option<&Rc<Request>> {
        let open = self.open.run().filter(|_| !self.awaits_consent())?;
        let search = open.tab.pending().filter(|it| it.needs_python());
        open.awaited.as_ref().or(search).or(open.pending_marks())
    }

    pub(crate) fn assignment(&self) -> Option<&Assignment> {
        self.exercise()?.assignment.as_ref()
    }

    /// In an assignment, the rules that are on show are those that will be run.
    pub(super) fn under_rules(&self, document: Document) -> Document {
        match (document, self.assignment()) {
            (Document::Run(run), Some(assignment)) => {
                let program =
                    assignment.program.with_source(run.program().map_or("", Program::source));
                Document::Run(run.programmed(program))
            }
            (document, _) => document,
        }
    }

    pub(super) fn allow(&mut self) {
        if let Some(program) = self.program().cloned()
            && self.awaits_consent()
        {
            Rc::make_mut(&mut self.python.allowed).push(program);
        }
    }

    /// Code that waits for consent is on show.
    pub(super) fn show_unread_code(&mut self) {
        if self.awaits_consent() {
            self.open.run_mut().into_iter().for_each(|open| open.withhold());
        }
    }

    pub(super) fn within_python(&mut self, action: PythonAction) {
        match action {
            PythonAction::Type(source) => self.type_in(&source),
            PythonAction::EndStep => self.history.is_typing = false,
            PythonAction::Import(source) => self.open_source(&source),
            PythonAction::Allow => self.allow(),
            PythonAction::Status(status) => self.python.status = status,
            PythonAction::EditorArrived => self.python.has_editor = true,
            PythonAction::Reply(Reply::Transcribed(transcript)) => {
                self.take_transcript(*transcript)
            }
            PythonAction::Reply(Reply::Failed(cause)) if self.is_computing() => {
                self.take_transcript(Transcript::of_error(PythonError::new(cause)));
            }
            PythonAction::Reply(Reply::Marked(marks)) => self.take_marks(marks),
            PythonAction::Reply(reply) => self.take_other_reply(reply),
        }
    }

    /// A search in the open tab has Python before “Break it” does.
    fn take_other_reply(&mut self, reply: Reply) {
        match self.open.run_mut() {
            Some(open) if open.tab.is_searching() => self.within_run(RunAction::Reply(reply)),
            Some(OpenRun { marking: Some(job), .. }) => job.note(reply),
            _ => {}
        }
    }

    /// What is typed in one go is one step of the undo history.
    fn type_in(&mut self, source: &str) {
        let typed = self.program().map(|program| program.with_source(source));
        let Some(typed) = typed.filter(|typed| Some(typed) != self.program()) else { return };
        let (was_allowed, steps) = (!self.awaits_consent(), self.history.past.len());
        let was_typing = self.history.is_typing;
        self.edit(&[Edit::Program(typed)]);
        if was_typing {
            self.history.past.truncate(steps);
        }
        self.history.is_typing = true;
        if was_allowed {
            self.allow();
        }
    }

    /// The file takes over the system of the code that is open, or else that of the template.
    fn open_source(&mut self, source: &str) {
        let open = self.program().map(|_| self.open.document());
        let Document::Run(run) = open.unwrap_or_else(|| template().document.clone()) else {
            return;
        };
        let program = run.program().cloned().unwrap_or_default().with_source(source);
        self.open_file(Document::Run(run.programmed(program)), None);
    }

    fn take_transcript(&mut self, transcript: Transcript) {
        let Some(open) = self.open.run_mut() else { return };
        let before = open.settle(Arc::new(transcript));
        if let (Some(before), Notice::Done(effect)) = (before, &mut self.notice) {
            Rc::make_mut(effect).consequence = Effect::of(&[], &before, &open.trace).consequence;
        }
        if let Some(link) = self.python.awaited_link.take() {
            self.show_view(&link);
        }
        if std::mem::take(&mut self.python.is_attempt) {
            self.assess(false);
        }
    }
}
