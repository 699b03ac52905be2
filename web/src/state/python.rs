//! A protocol of the user's own: whose code may run, what Python is asked, and what its answers change.

use std::rc::Rc;
use std::sync::Arc;

use corescope_course::{Assignment, Exercise, Origin};
use corescope_formats::{Document, FromJson};
use corescope_protocols::{PythonError, Transcript};
use corescope_python::Grade;
use corescope_runs::{Edit, Effect, Panel, Program, Run, Trial};
use corescope_worker::{Marked, Reply, Request};

use super::State;
use super::my_runs::RunId;
use super::notice::Notice;
use super::open_run::{Job, RunAction, Tab};
use super::task::Task;
use crate::course::{COURSE, template};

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
        open.awaited.as_ref().or(open.tab.pending().filter(|it| it.needs_python()))
    }

    pub(crate) fn assignment(&self) -> Option<&Assignment> {
        let Some(Task::Exercise { exercise, .. }) = self.task() else { return None };
        exercise.assignment.as_ref()
    }

    /// The student's last attempt at an assignment, which is work to go on with.
    pub(crate) fn latest_code(&self, exercise: &Exercise) -> Option<RunId> {
        let is_attempt = |origin: &Origin| matches!(origin, Origin::Exercise(it) if it.assignment.is_some() && it.id == exercise.id);
        self.mine
            .newest_first()
            .into_iter()
            .find(|run| is_attempt(&run.1.origin))
            .map(|run| run.0.clone())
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
            PythonAction::Reply(reply) => self.within_run(RunAction::Reply(reply)),
        }
    }

    /// All that is typed between two other edits is one step of the undo history.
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
        if std::mem::take(&mut self.python.is_attempt) {
            self.assess(false);
        }
    }

    /// Throws every adversary at the code: in the systems of the assignment, or else in the open one.
    pub(super) fn break_it(&mut self) {
        let (Some(open), Some(program)) = (self.open.run(), self.program()) else { return };
        let trials = self
            .assignment()
            .map_or(vec![Trial { run: open.run().clone(), must_fail: false }], |it| {
                it.trials(program.source())
            });
        let request = Request::Mark(trials.into_iter().map(Into::into).collect());
        self.open
            .run_mut()
            .into_iter()
            .for_each(|open| open.tab = Tab::Code(Some(Job::new(request.clone()))));
    }

    fn take_marks(&mut self, marks: Vec<Marked>) {
        let (Some(open), Some(program)) = (self.open.run().cloned(), self.program().cloned())
        else {
            return;
        };
        let (Tab::Code(Some(job)), marks) = (&open.tab, Rc::new(marks)) else { return };
        if let Some((file, node, message)) =
            Marked::telling(&marks).and_then(|mark| mark.searched.violation.as_ref())
            && let Ok(found) = Run::from_json(file.as_bytes())
        {
            let found = found.programmed(program.clone()).titled(open.run().title.clone());
            self.replace(Document::Run(found), Some(*node));
            self.python.is_attempt = true;
            self.notice = Notice::done(format!("This is the counterexample. {message}"));
        }
        self.open
            .run_mut()
            .into_iter()
            .for_each(|open| open.tab = Tab::Code(Some(job.done(marks.clone()))));
        let Some(Task::Exercise { exercise, marked, .. }) = self.task_mut() else { return };
        *marked = Some((program.source().into(), marks.iter().map(|mark| mark.grade).collect()));
        if let Some(original) =
            COURSE.original(exercise).filter(|_| marks.iter().all(|mark| mark.grade == Grade::Pass))
        {
            Rc::make_mut(&mut self.progress).solve(original, 0);
        }
    }

    /// Code must not be lost when the run goes over to a built-in protocol, so that starts a new run.
    pub(super) fn keep_code(&mut self, next: &Run) {
        if self.program().is_some() && next.program().is_none() && self.is_saved() {
            self.work.id = self.mine.new_id();
        }
    }

    pub(super) fn is_on_code(&self) -> bool {
        self.open.run().is_some_and(|open| open.tab.panel() == Panel::Code)
    }
}
