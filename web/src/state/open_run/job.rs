//! A request to the worker, and how far it has got.

use std::rc::Rc;

use corescope_worker::{Reply, Request};

#[derive(Clone)]
pub(crate) struct Job<T> {
    pub request: Rc<Request>,
    pub phase: Phase<T>,
}

#[derive(Clone)]
pub(crate) enum Phase<T> {
    /// With the share of the work that is done.
    Running(f64),
    Cancelled,
    Refused(String),
    Failed(String),
    Done(Rc<T>),
}

impl<T> Job<T> {
    pub(in crate::state) fn new(request: Request) -> Self {
        Self { request: Rc::new(request), phase: Phase::Running(0.0) }
    }

    pub(in crate::state) fn done(&self, result: Rc<T>) -> Self {
        Self { request: self.request.clone(), phase: Phase::Done(result) }
    }

    pub(crate) fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Running(_))
    }

    pub(crate) fn result(&self) -> Option<&T> {
        if let Phase::Done(result) = &self.phase { Some(result) } else { None }
    }

    /// Takes a reply that is not its result.
    pub(in crate::state) fn note(&mut self, reply: Reply) {
        match reply {
            Reply::Progress(share) if self.is_running() => self.phase = Phase::Running(share),
            Reply::Refused(cause) => self.phase = Phase::Refused(cause),
            Reply::Failed(cause) => self.phase = Phase::Failed(cause),
            _ => {}
        }
    }
}
