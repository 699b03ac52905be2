//! What a Byzantine process sends beside the protocol's messages.

use std::fmt;

use crate::notation::{list, names, quote};
use crate::{Node, Process, ProcessSet, Round, Time};

pub(crate) const MAX_LIES: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// "I had this input."
    Value(String),
    /// "I missed this process's message in the round before."
    Missed(Process),
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => f.write_str(&quote(value)),
            Self::Missed(process) => write!(f, "to have missed {process}"),
        }
    }
}

/// A chain of signatures on a made-up claim of its first signer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lie {
    /// When `from` sends it.
    pub round: Round,
    pub from: Process,
    /// Those said to have signed before `from`, in order.
    pub signers: Vec<Process>,
    /// The date on the claim. Its signatures cover the rounds that follow, one each.
    pub time: Time,
    pub claim: Claim,
    pub to: ProcessSet,
}

/// Why a lie cannot be told at all.
pub(crate) enum Defect {
    NoReceiver,
    BeforeTheStart,
    AccusesItself,
}

impl Lie {
    pub(crate) fn defect(&self) -> Option<Defect> {
        if self.to.is_empty() {
            Some(Defect::NoReceiver)
        } else if self.time < Time::START {
            Some(Defect::BeforeTheStart)
        } else {
            (self.claim == Claim::Missed(self.node().process)).then_some(Defect::AccusesItself)
        }
    }

    pub fn chain(&self) -> Vec<Process> {
        [&self.signers[..], &[self.from]].concat()
    }

    /// Who makes the claim, and about which time.
    pub fn node(&self) -> Node {
        self.signers.first().unwrap_or(&self.from).at(self.time)
    }

    /// Why its receivers refuse it, if they do.
    pub fn flaw(&self, faulty: ProcessSet) -> Option<String> {
        let chain = self.chain();
        let signers: ProcessSet = chain.iter().copied().collect();
        let last = (self.time + chain.len() as i32).round_before();
        if let Some(honest) = (signers - faulty).least() {
            Some(format!("forged: the nonfaulty {honest} never signed it"))
        } else if signers.len() < chain.len() {
            Some("a process has signed it twice".into())
        } else if last != self.round {
            Some(format!(
                "mistimed: its last signature covers round {last}, but it arrives in round {}",
                self.round
            ))
        } else {
            None
        }
    }
}

impl fmt::Display for Lie {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "In round {}, {} tells {} that ", self.round, self.from, names(self.to))?;
        match self.signers.first() {
            None => write!(f, "it claims {} at time {}.", self.claim, self.time),
            Some(first) => write!(
                f,
                "{first} claims {} at time {}, signed by {}.",
                self.claim,
                self.time,
                list(self.chain())
            ),
        }
    }
}
