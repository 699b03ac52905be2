//! A run: a protocol in an operating environment. Every `Run` is legal.

use std::fmt;
use std::ops::Deref;

use corescope_model::notation::list;
use corescope_model::{
    Edge, Environment, Illegal, Input, Lie, Loss, Model, Process, ProcessSet, Round,
};

use crate::action::Choice;
use crate::options::Options;
use crate::protocols::{Protocol, signed};
use crate::savings::Savings;

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub title: String,
    pub(crate) env: Environment,
    pub(crate) protocol: &'static Protocol,
    pub(crate) action: Option<Choice>,
    pub(crate) savings: Savings,
    pub(crate) options: Options,
}

/// The sizes, inputs and failures can be read through the run, but changed only by an edit.
impl Deref for Run {
    type Target = Environment;
    fn deref(&self) -> &Environment {
        &self.env
    }
}

/// Why a would-be run is refused.
#[derive(Debug)]
pub enum NotARun {
    WrongModel(&'static Protocol, Model),
    TooLarge(&'static Protocol),
    Illegal { illegal: Illegal, n: usize, t: usize },
}

impl Run {
    pub fn protocol(&self) -> &'static Protocol {
        self.protocol
    }

    pub fn action(&self) -> Option<Choice> {
        self.action
    }

    pub fn savings(&self) -> Savings {
        self.savings
    }

    /// This run with other failures, if they are legal. A row is a round, a sender, those who miss
    /// its message, and those of them who are to blame.
    pub fn with_failures(
        &self,
        rows: impl Iterator<Item = (Round, Process, ProcessSet, ProcessSet)>,
        declared: Option<ProcessSet>,
    ) -> Option<Self> {
        let mut run = self.clone();
        run.env.clear();
        run.env.declared = declared;
        rows.for_each(|(round, from, to, deaf)| run.env.losses.set(round, Loss { from, to, deaf }));
        run.settled().ok()
    }

    /// This run with other traitors and lies, if they are legal.
    pub fn with_lies(&self, faulty: ProcessSet, lies: Vec<Lie>) -> Option<Self> {
        let mut run = self.clone();
        run.env.clear();
        (run.env.declared, run.env.lies) = (Some(faulty), lies.into());
        run.settled().ok()
    }

    pub fn with_inputs(&self, inputs: Vec<Input>) -> Self {
        let mut run = self.clone();
        run.env.inputs = inputs.into();
        run.env.normalise();
        run
    }

    pub(crate) fn settled(mut self) -> Result<Self, NotARun> {
        self.normalise();
        self.validate().map(|()| self)
    }

    pub(crate) fn normalise(&mut self) {
        self.env.normalise();
        self.fit_options();
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.protocol.signs() && (self.n > signed::MAX_PROCESSES || self.t > signed::MAX_FAULTY)
    }

    pub(crate) fn validate(&self) -> Result<(), NotARun> {
        let (n, t) = (self.n, self.t);
        if t < n && !self.protocol.models.contains(&self.model) {
            return Err(NotARun::WrongModel(self.protocol, self.model));
        }
        // Before any search for a cover, whose cost is exponential.
        if t < n && self.is_too_large() {
            return Err(NotARun::TooLarge(self.protocol));
        }
        self.env.validate().map_err(|illegal| NotARun::Illegal { illegal, n, t })
    }
}

impl fmt::Display for NotARun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = |Edge { round, from, to }| {
            format!(
                "the message from process {} to {} in round {round}",
                from.number(),
                to.number()
            )
        };
        match *self {
            Self::WrongModel(protocol, model) => {
                let models = list(protocol.models.iter().map(|model| model.name()));
                write!(
                    f,
                    "{} does not run under {}, only under {models}",
                    protocol.name,
                    model.name()
                )
            }
            Self::TooLarge(protocol) => {
                let (n, t) = (signed::MAX_PROCESSES, signed::MAX_FAULTY);
                write!(f, "{} runs on at most {n} processes with t at most {t}", protocol.name)
            }
            Self::Illegal { illegal, n, t } => match illegal {
                Illegal::NobodyNonfaulty => write!(
                    f,
                    "t = {t} leaves no process that must be nonfaulty: t has to be below n = {n}"
                ),
                Illegal::Uncovered(edge) => {
                    write!(f, "{} is blocked, so one of the two must be faulty", message(edge))
                }
                Illegal::HonestLiar(liar) => {
                    write!(f, "process {} sends a lie, so it must be faulty", liar.number())
                }
                Illegal::DoubleTalk(edge) => {
                    write!(f, "{} is given two fates; keep one lie, or the block", message(edge))
                }
                Illegal::TooManyFaulty(_) => write!(f, "too many faulty processes"),
            },
        }
    }
}
