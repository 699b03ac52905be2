//! Which story of a node the grid tells. The worker tells the same one when it exports the picture.

use corescope_model::{Cut, Node};
use corescope_protocols::{Story, Trace};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Angle {
    /// A lesson may show only the first few lines of the protocol.
    Round {
        lines: Option<usize>,
    },
    FixedPoint,
    Knowledge {
        common: Option<Cut>,
        searched: bool,
        asked: Node,
    },
    Comparison,
}

impl Angle {
    pub(crate) fn story(&self, trace: &Trace, rival: Option<&Trace>, node: Node) -> Story {
        match (self, rival) {
            (Self::Round { lines: Some(lines) }, _) => trace.story(node).abridged(*lines),
            (Self::FixedPoint, _) => trace.walk(node),
            (Self::Knowledge { common, searched, asked }, _) => {
                trace.knowledge(node.time, common.as_ref(), *searched, *asked)
            }
            (Self::Comparison, Some(rival)) => trace.compare(rival, node),
            _ => trace.story(node),
        }
    }
}
