//! What a student can ask of a beat: why a process is known to be faulty, or a fact is in a core.

use corescope_model::{Claim, Edge, Node, Process, Time};

use crate::cores::Source;

/// A question that a student can ask with a click.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// The process that is asked about.
    pub about: Process,
    pub kind: Asked,
}

/// What a question asks about its process.
#[derive(Clone, Debug, PartialEq)]
pub enum Asked {
    /// Why `knowers` hold it to have failed after `start`. `listener` hears them a round later.
    Faulty { knowers: Source, listener: Option<Process>, start: Time },
    /// Which chain put its node at `time`, or its `claim` there, in the core of `holder`.
    Admitted { holder: Process, time: Time, claim: Option<Claim> },
}

/// A path to light on the grid: the news of a lost message, or else a chain of signatures.
#[derive(Clone, Debug, PartialEq)]
pub struct Evidence {
    pub lost: Option<Edge>,
    pub path: Vec<Node>,
}

impl Question {
    pub fn is_about_a_chain(&self) -> bool {
        matches!(self.kind, Asked::Admitted { .. })
    }

    pub fn admitted(holder: Process, node: Node, claim: Option<Claim>) -> Self {
        Self { about: node.process, kind: Asked::Admitted { holder, time: node.time, claim } }
    }
}
