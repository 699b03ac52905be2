//! What a Byzantine process sends beside the protocol's messages.

use derive_more::Display;

use crate::ids::{Edge, Node, Process, Round, Time};
use crate::notation::quote;
use crate::set::ProcessSet;

/// What a lie says.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, Display)]
#[serde(rename_all = "lowercase")]
pub enum Claim {
    /// "I had this input."
    #[display("{}", quote(_0))]
    Value(String),
    /// "I missed this process's message in the round before."
    #[display("to have missed {_0}")]
    Missed(Process),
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

/// Why the receivers of a lie refuse it.
#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum Flaw {
    /// It bears the signature of this nonfaulty process.
    #[display("forged: the nonfaulty {_0} never signed it")]
    Forged(Process),
    #[display("a process has signed it twice")]
    SignedTwice,
    #[display(
        "mistimed: its last signature covers round {last_signed}, but it arrives in round {arrives}"
    )]
    Mistimed { last_signed: Round, arrives: Round },
}

impl Lie {
    /// A value sent in place of the protocol's message.
    pub fn plain(Edge { round, from, to }: Edge, value: &str) -> Self {
        Self {
            round,
            from,
            signers: Vec::new(),
            time: round.start(),
            claim: Claim::Value(value.into()),
            to: ProcessSet::only(to),
        }
    }

    pub fn chain(&self) -> Vec<Process> {
        [&self.signers[..], &[self.from]].concat()
    }

    /// Who makes the claim, and about which time.
    pub fn node(&self) -> Node {
        self.signers.first().unwrap_or(&self.from).at(self.time)
    }

    pub fn flaw(&self, faulty: ProcessSet) -> Option<Flaw> {
        let chain = self.chain();
        let signers: ProcessSet = chain.iter().copied().collect();
        let last_signed = (self.time + chain.len() as i32).round_before();
        if let Some(honest) = (signers - faulty).least() {
            Some(Flaw::Forged(honest))
        } else if signers.len() < chain.len() {
            Some(Flaw::SignedTwice)
        } else {
            (last_signed != self.round)
                .then_some(Flaw::Mistimed { last_signed, arrives: self.round })
        }
    }
}
