//! The student chooses the protocol, and can open the two runs that a link compares.

use super::Neighbours;
use crate::catalogue::Setup;
use crate::catalogue::flp::candidate::Candidate;
use crate::catalogue::moves::{Move, MoveGroup};

pub(super) fn buttons(walk: Neighbours, link: usize) -> Vec<MoveGroup> {
    let protocol = |&candidate: &Candidate| {
        candidate.switch_from(walk.0, Setup::Neighbours(Neighbours(candidate)), link)
    };
    let mut groups =
        vec![MoveGroup::new("Protocol", Candidate::DETERMINISTIC.iter().map(protocol).collect())];
    if link > 0 {
        let silent = Neighbours::changed_by(link);
        let open = |place: usize| {
            let schedule = walk.without(place, silent);
            let (digits, end) = (schedule.digits(), schedule.events.len());
            let report = format!("From {digits}, with {silent} taking no step.");
            Move::new(format!("from {digits}"), report, Setup::Flp(schedule), end)
        };
        let title = format!("Open the run without {silent}");
        groups.push(MoveGroup::new(&title, vec![open(link - 1), open(link)]));
    }
    groups
}
