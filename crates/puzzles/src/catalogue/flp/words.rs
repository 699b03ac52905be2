//! What is said about a schedule.

use corescope_model::notation::count;

use super::Schedule;
use super::candidate::Candidate;
use super::configuration::{Configuration, Event};
use super::position::Position;
use super::valence::{Explorer, Valence};
use crate::text::{Narration, Notes};

pub(super) fn narration(position: &Position, explorer: &mut Explorer) -> Narration {
    let valence = explorer.valence(position.now());
    let mut sentence = if position.step == 0 {
        format!(
            "These inputs are {}. You are the scheduler: choose what happens next.",
            valence.name()
        )
    } else {
        format!("{}. {}", last_event(position), outlook(position, valence, explorer))
    };
    if is_cut_short(position) {
        sentence += &format!(" The run could go on, but we keep only {} events.", Schedule::MAX);
    }
    let heading = format!("After {}: {}", count(position.step, "event"), valence.name());
    Narration { heading, sentence }
}

/// Whether it is only our limit that keeps the next event from happening.
fn is_cut_short(position: &Position) -> bool {
    !position.has_room() && !position.now().pending().is_empty()
}

pub(super) fn prompt(position: &Position) -> String {
    if is_cut_short(position) {
        format!("Our limit: {} events", Schedule::MAX)
    } else if position.now().pending().is_empty() {
        "Nothing can happen".into()
    } else {
        "Pick the next event".into()
    }
}

pub(super) fn notes(position: &Position) -> Notes {
    let schedule = position.schedule;
    let (claim, aside) = if schedule.candidate.has_coins() {
        (
            "No adversary can foresee a coin, so the chance of stalling for ever is 0.",
            format!("These coins have the seed {}.", schedule.seed),
        )
    } else {
        (
            "With unbounded delays and one crash, no deterministic, nontrivial protocol always agrees and finishes.",
            "Nontrivial means that it can decide 0 and can decide 1.".into(),
        )
    };
    let search = match Explorer::horizon(position.now()) {
        Some(round) => format!(
            "Rounds never end, so the search is bounded at round {round}. Only “bivalent” is certain beyond it."
        ),
        None => "Valence is found by trying every schedule to its end.".into(),
    };
    Notes {
        claim: Some(claim),
        rules: schedule.candidate.rules(),
        depths: None,
        footnote: format!("{aside} {search}"),
        legend: Valence::LEGEND,
    }
}

/// An event in full, as a clause.
pub(super) fn event_name(candidate: Candidate, event: Event) -> String {
    match event {
        Event::Deliver(it) if candidate.has_rounds() => {
            let kind = if it.is_proposal() { "proposal" } else { "report" };
            format!("{event}, its {kind} of round {}", it.round())
        }
        _ => event.to_string(),
    }
}

/// A pending event in a few words, to stand beside its process's line.
pub(super) fn short_event_name(now: &Configuration, event: Event) -> String {
    match event {
        Event::Deliver(it) if now.is_stale(it) => format!("late, from {}", it.from),
        Event::Deliver(it) if now.candidate.has_rounds() => {
            let verb = if it.is_proposal() { "propose" } else { "report" };
            format!("{} {verb}s {}", it.from, it.symbol())
        }
        Event::Deliver(it) => format!("get {} from {}", it.symbol(), it.from),
        _ => format!("start {}", event.process()),
    }
}

/// The event that led to `position`, and what its process did on it.
fn last_event(position: &Position) -> String {
    let index = position.step - 1;
    let (event, before) = (position.schedule.events[index], &position.history[index]);
    let name = event_name(position.schedule.candidate, event);
    if let Some(toss) = before.toss_at(event) {
        format!("{name}, and tosses a {}", u8::from(toss))
    } else if let Some(bit) = position.decision_at(position.step) {
        format!("{name}, and decides {}", u8::from(bit))
    } else if before.ignores(event) {
        format!("{name}, too late to matter")
    } else {
        name
    }
}

/// What can still happen from `position`, which has this `valence`.
fn outlook(position: &Position, valence: Valence, explorer: &mut Explorer) -> String {
    let (now, before) = (position.now(), &position.history[position.step - 1]);
    if now.is_split() {
        "Two processes have decided differently.".into()
    } else if explorer.is_stuck(now) {
        "The others wait for a message that will never come.".into()
    } else if valence == Valence::Bivalent {
        "Still bivalent: 0 and 1 can both be decided.".into()
    } else if explorer.valence(before) == Valence::Bivalent {
        format!("That was the critical step: the configuration is now {}.", valence.name())
    } else {
        format!("The configuration stays {}.", valence.name())
    }
}
