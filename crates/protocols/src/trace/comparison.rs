//! Two protocols on the same blocked edges.

use corescope_model::notation::count;
use corescope_model::{Node, Time};

use super::Trace;
use crate::story::{Mark, Story};
use crate::wording::model_words;

impl Trace {
    /// The title of the protocol, and of the model too if `other` has another.
    pub fn title_beside(&self, other: &Self) -> String {
        let (ours, theirs) = (&self.run, &other.run);
        if ours.model == theirs.model {
            ours.protocol.title.into()
        } else {
            format!("{} ({})", ours.protocol.title, model_words(ours.model).0.to_lowercase())
        }
    }

    /// One beat that lays the core of `rival` at `node` over this one's.
    pub fn compare(&self, rival: &Self, node: Node) -> Story {
        let (ours, theirs) = (self.core(node), rival.core(node));
        let (us, them) = (self.title_beside(rival), rival.title_beside(self));
        let nodes = |amount: usize| count(amount, "node");
        let verdict = match (ours.excess(theirs), theirs.excess(ours)) {
            (0, 0) => format!("{us} and {them} give the same core"),
            (more, 0) => format!("{us} holds {} more than {them}", nodes(more)),
            (0, fewer) => format!("{them} holds {} more than {us}", nodes(fewer)),
            (more, fewer) => {
                format!("{us} holds {} that {them} lacks, and lacks {fewer}", nodes(more))
            }
        };
        let from = self.core(node.process.at((node.time - 1).max(Time::START))).clone();
        let marks = vec![
            Mark::Core { from, to: ours.clone() },
            Mark::Difference { ours: ours.clone(), theirs: theirs.clone() },
        ];
        Story::still(format!("For {node}, {verdict}."), marks)
    }
}
