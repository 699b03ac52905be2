//! What a protocol computes from an execution.

use super::keeps_cores::KeepsCores;
use super::result::ResultKind;
use super::takes_steps::TakesSteps;

/// All that a protocol has computed on one execution.
pub enum Outcome {
    Cores(Box<dyn KeepsCores>),
    Steps(Box<dyn TakesSteps>),
}

impl Outcome {
    pub fn result(&self) -> ResultKind {
        match self {
            Self::Cores(_) => ResultKind::Cuts,
            Self::Steps(steps) => steps.result(),
        }
    }
}
