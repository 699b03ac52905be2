//! The student chooses the protocol, the inputs and each event, or lets the adversary choose.

use corescope_model::notation::count;

use super::candidate::Candidate;
use super::commuting::Swap;
use super::configuration::{Configuration, Event};
use super::first_lemma::Neighbours;
use super::position::Position;
use super::valence::Explorer;
use super::{Schedule, words};
use crate::catalogue::Setup;
use crate::catalogue::moves::{Button, Move, MoveGroup};

const ADVERSARY: &str = "Play the adversary";
const SWAP: &str = "Swap the last two";
const RESTART: &str = "Start again";

/// The stages of the proof that one press plays.
const STAGES: usize = 12;
/// An adversary that stops within this many events of `Schedule::MAX` has run out of room.
const STAGE_ROOM: usize = 20;

pub(super) fn buttons(position: &Position, explorer: &mut Explorer) -> Vec<MoveGroup> {
    let schedule = position.schedule;
    let protocol = |&candidate: &Candidate| {
        let setup = Setup::Flp(Schedule::new(candidate, schedule.inputs));
        candidate.switch_from(schedule.candidate, setup, 0)
    };
    vec![
        MoveGroup::of("Scheduler", scheduler(position, explorer)),
        MoveGroup::new("Protocol", Candidate::ALL.iter().map(protocol).collect()),
        MoveGroup::of("Or", fresh_starts(schedule)),
    ]
}

/// Makes `event` the next one, in place of any that followed `position`.
pub(super) fn take_event(position: &Position, label: String, event: Event) -> Move {
    let mut next = position.so_far();
    next.events.push(event);
    let mut report = format!("{}.", words::event_name(next.candidate, event));
    let dropped = position.schedule.events.len() - position.step;
    if dropped > 0 {
        report += &format!(" That replaced {}; Undo restores all.", count(dropped, "later event"));
    }
    Move::new(label, report, Setup::Flp(next), position.step + 1)
}

/// Starts again from `start`, whose inputs are these `digits` and have this `valence`.
pub(super) fn set_inputs(start: Schedule, digits: &str, valence: &str) -> Move {
    let report = format!("Now the inputs are {digits}.");
    Move::new(format!("Inputs {digits}: {valence}"), report, Setup::Flp(start), 0)
}

fn scheduler(position: &Position, explorer: &mut Explorer) -> Vec<Button> {
    let mut buttons = vec![Button::new(ADVERSARY, play_adversary(position, explorer))];
    for process in Configuration::processes() {
        let (label, crash) = (format!("Crash {process}"), Event::Crash(process));
        let may_crash = position.has_room() && position.now().enables(crash);
        buttons.push(Button::new(
            &label,
            may_crash.then(|| take_event(position, label.clone(), crash)),
        ));
    }
    buttons.push(Button::new(SWAP, swap_last_two(position)));
    buttons
}

fn fresh_starts(schedule: &Schedule) -> Vec<Button> {
    let restart = |seed| Setup::Flp(Schedule { seed, events: Vec::new(), ..*schedule });
    let clear =
        Move::new(RESTART.into(), "Cleared the schedule.".into(), restart(schedule.seed), 0);
    let other = if schedule.candidate.has_coins() {
        let seed = schedule.seed.wrapping_add(1);
        let report = format!("Now the coins have the seed {seed}.");
        Move::new("Other coins".into(), report, restart(seed), 0)
    } else {
        let report = "Why some inputs have to be bivalent.".into();
        let walk = Setup::Neighbours(Neighbours(schedule.candidate));
        Move::new("The first lemma".into(), report, walk, 0)
    };
    vec![
        Button::new(RESTART, (!schedule.events.is_empty()).then_some(clear)),
        Button::Enabled(other),
    ]
}

/// Offered only at the end of a schedule, since later events may depend on the order.
fn swap_last_two(position: &Position) -> Option<Move> {
    let step = position.step;
    if step < position.schedule.events.len() {
        return None;
    }
    let outcome = if Swap::of(position)?.commutes { "the same" } else { "another" };
    let mut swapped = position.so_far();
    swapped.events.swap(step - 2, step - 1);
    let report = format!("Swapped the last two events. The configuration is {outcome}.");
    Some(Move::new(SWAP.into(), report, Setup::Flp(swapped), step))
}

/// None if the adversary has no move to make.
fn play_adversary(position: &Position, explorer: &mut Explorer) -> Option<Move> {
    let has_coins = position.schedule.candidate.has_coins();
    let (played, manner) = if has_coins {
        (explorer.against_coins(&position.so_far()), "planning as it does against “Safe rounds”")
    } else {
        let manner = "always serving the oldest message as soon as that left both outcomes open";
        (explorer.adversary(&position.so_far(), STAGES), manner)
    };
    let end = played.events.len();
    if end == position.step {
        return None;
    }
    let outlook = if has_coins && let Some(round) = played.deciding_round() {
        format!("It lost: the first decision comes in round {round}.")
    } else if !has_coins && explorer.adversary(&played, 1) != played {
        "Nobody has decided, and it can go on.".into()
    } else if end + STAGE_ROOM > Schedule::MAX {
        "That is the longest schedule that the page keeps.".into()
    } else {
        "The next delivery forces a decision.".into()
    };
    let events = count(end - position.step, "event");
    let report = format!("The adversary played {events}, {manner}. {outlook}");
    Some(Move::new(ADVERSARY.into(), report, Setup::Flp(played), end))
}
