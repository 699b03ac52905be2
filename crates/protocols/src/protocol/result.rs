//! The kinds of result that a protocol can have.

use serde::{Deserialize, Serialize};

/// The kind of result that a protocol has. It sets the properties that a run is held to, and what
/// the grid shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum ResultKind {
    /// Each process has a core at each time, which is a cut of the grid. ConCon's is such a core.
    Cuts,
    /// Each process has a core at each time, which is a set of inputs. Only Python keeps such a core.
    Facts,
    /// Each process decides once.
    Decisions,
    /// The protocol is a user's Python that has not been loaded yet, so it may be either of the last two.
    #[default]
    Undeclared,
}

impl ResultKind {
    /// Whether the processes keep a core of either kind.
    pub fn keeps_core(self) -> bool {
        matches!(self, Self::Cuts | Self::Facts)
    }

    /// Whether the protocol is shown by its states and messages, and not by regions of the grid.
    pub fn takes_steps(self) -> bool {
        self != Self::Cuts
    }
}
