//! The student chooses how many children there are, who is muddy, and whether the parent speaks.

use corescope_model::{Process, ProcessSet};

use super::Muddy;
use crate::catalogue::Setup;
use crate::catalogue::moves::{Button, Move, MoveGroup};

const ANNOUNCES: &str = "Announces";

pub(super) fn buttons(puzzle: Muddy) -> Vec<MoveGroup> {
    // The parent never lies.
    let announcement = (!puzzle.muddy.is_empty()).then(|| set_announcement(puzzle, true));
    let parent = vec![
        Button::new(ANNOUNCES, announcement),
        Button::Enabled(set_announcement(puzzle, false)),
    ];
    let sizes = (2..=Muddy::MAX).map(|children| resize(puzzle, children)).collect();
    vec![MoveGroup::new("Children", sizes), MoveGroup::of("The parent", parent)]
}

fn resize(puzzle: Muddy, children: usize) -> Move {
    let kept = puzzle.muddy & ProcessSet::first(children);
    let muddy = if kept.is_empty() && puzzle.announce { ProcessSet::first(1) } else { kept };
    let setup = Setup::Muddy(Muddy { children, muddy, ..puzzle });
    Move::new(children.to_string(), format!("Now there are {children}."), setup, 0)
        .pressed(children == puzzle.children)
}

fn set_announcement(puzzle: Muddy, announce: bool) -> Move {
    let (label, report) = if announce {
        (ANNOUNCES, "The parent will say that someone is muddy.")
    } else {
        ("Says nothing", "The parent only asks.")
    };
    Move::new(label.into(), report.into(), Setup::Muddy(Muddy { announce, ..puzzle }), 0)
        .pressed(announce == puzzle.announce)
}

/// Muddies the face of `child`, or wipes it.
pub(super) fn toggle_mud(puzzle: Muddy, child: Process) -> Move {
    let (was_muddy, number) = (puzzle.muddy.contains(child), child.number());
    let muddy = if was_muddy { puzzle.muddy.without(child) } else { puzzle.muddy.with(child) };
    let mut report = format!("Child {number} is {}.", if was_muddy { "clean" } else { "muddy" });
    if muddy.is_empty() && puzzle.announce {
        report += " With nobody muddy, the parent has nothing to announce.";
    }
    let announce = puzzle.announce && !muddy.is_empty();
    let setup = Setup::Muddy(Muddy { muddy, announce, ..puzzle });
    Move::new(format!("Child {number} is muddy"), report, setup, 0).pressed(was_muddy)
}
