//! What the picture of the first lemma contains.

use corescope_model::Process;

use super::{Neighbours, words};
use crate::catalogue::flp::valence::{Explorer, Valence};

/// The neighbours' diagram shows the initial configurations from 000 to 111, side by side.
pub struct NeighboursDiagram {
    pub places: Vec<Place>,
    /// None at step 0, before the walk has begun.
    pub comparison: Option<Comparison>,
}

/// A place is one initial configuration on the walk.
pub struct Place {
    pub inputs: [bool; 3],
    pub valence: Valence,
}

/// A comparison runs two neighbouring places without the one process at which they differ.
pub struct Comparison {
    /// The indices of the two places.
    pub places: [usize; 2],
    pub silent: Process,
    /// Whether the others decide all the same.
    pub is_decided: bool,
    /// What becomes of the others, in words.
    pub ending: String,
}

pub(super) fn diagram(walk: Neighbours, link: usize, explorer: &mut Explorer) -> NeighboursDiagram {
    let place = |(place, valence)| Place { inputs: walk.start(place).inputs, valence };
    let comparison = (link > 0).then(|| {
        let decision = walk.decision(link);
        Comparison {
            places: [link - 1, link],
            silent: Neighbours::changed_by(link),
            is_decided: decision.is_some(),
            ending: words::ending(decision),
        }
    });
    let places = walk.valences(explorer).into_iter().enumerate().map(place).collect();
    NeighboursDiagram { places, comparison }
}
