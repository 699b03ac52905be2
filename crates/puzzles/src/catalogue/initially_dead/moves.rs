//! The student chooses the processes, their inputs, who is dead, and who is heard first.

use corescope_model::{Process, ProcessSet};

use super::InitiallyDead;
use crate::catalogue::moves::{Button, Move, MoveGroup};
use crate::catalogue::{Setup, inboxes};

pub(super) fn buttons(system: &InitiallyDead, step: usize) -> Vec<MoveGroup> {
    let sizes = InitiallyDead::SIZES.map(|n| resize(system, n, step)).collect();
    let death = |it: Process| Button::new(&it.to_string(), toggle_dead(system, it, step));
    let deaths = system.everyone().iter().map(death).collect();
    vec![MoveGroup::new("Processes", sizes), MoveGroup::of("Dead", deaths)]
}

fn resize(system: &InitiallyDead, n: usize, step: usize) -> Move {
    let mut resized = system.clone();
    resized.heard.resize(n, Vec::new());
    if resized.alive().is_empty() {
        resized.dead = ProcessSet::EMPTY;
    }
    let setup = Setup::InitiallyDead(resized.mended());
    Move::new(n.to_string(), format!("Now there are {n}."), setup, step)
        .pressed(n == system.heard.len())
}

/// Kills `process` or revives it. The last one alive cannot be killed.
fn toggle_dead(system: &InitiallyDead, process: Process, step: usize) -> Option<Move> {
    let was_dead = system.dead.contains(process);
    let dead = if was_dead { system.dead.without(process) } else { system.dead.with(process) };
    if dead == system.everyone() {
        return None;
    }
    let report =
        format!("Now {process} is {}.", if was_dead { "alive" } else { "dead from the start" });
    let setup = Setup::InitiallyDead(InitiallyDead { dead, ..system.clone() }.mended());
    Some(Move::new(process.to_string(), report, setup, step).pressed(was_dead))
}

pub(super) fn flip_input(system: &InitiallyDead, process: Process, step: usize) -> Move {
    let with_ones = |ones| Setup::InitiallyDead(InitiallyDead { ones, ..system.clone() });
    inboxes::flip_input(process, system.ones, step, &with_ones)
}

/// Makes the message from `from` the first to reach `to`.
pub(super) fn hasten(system: &InitiallyDead, from: Process, to: Process, step: usize) -> Move {
    let mut hastened = system.clone();
    hastened.heard[to.index()].insert(0, from);
    let report = format!("Now {to} hears from {from} first.");
    Move::new(
        format!("Hasten {from} → {to}"),
        report,
        Setup::InitiallyDead(hastened.mended()),
        step,
    )
}
