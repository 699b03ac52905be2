//! What the picture of a schedule contains.

use corescope_model::Process;

use super::configuration::{Configuration, Event};
use super::inset::{Inset, inset};
use super::position::Position;
use super::valence::{Explorer, Valence};
use super::{Schedule, moves, words};
use crate::catalogue::moves::Move;

/// The FLP diagram shows a schedule in space and time, with the valence at each step and the
/// events that could come next.
pub struct FlpDiagram {
    /// The step on show.
    pub step: usize,
    /// The eight initial configurations, in an order in which neighbours differ at one process.
    pub starts: Vec<Start>,
    pub lanes: Vec<Lane>,
    /// The valence at every step, including those after `step`.
    pub valences: Vec<Valence>,
    /// Every event of the schedule. The one at index k leads to step k + 1.
    pub events: Vec<Occurrence>,
    /// The line above the choices, which says why if there are none.
    pub prompt: String,
    /// The title of the buttons for any choices that the picture has no room for.
    pub overflow_title: &'static str,
    pub inset: Option<Inset>,
}

/// A start is one of the initial configurations.
pub struct Start {
    /// The three inputs, such as "011".
    pub digits: String,
    pub valence: Valence,
    pub is_chosen: bool,
    pub choose: Move,
}

/// A lane is one process at the step on show.
pub struct Lane {
    pub process: Process,
    pub status: Status,
    /// What could happen to it next. Messages that it would ignore come last.
    pub choices: Vec<Choice>,
}

/// A status says how far a process has come.
#[derive(Clone, Copy, derive_more::Display)]
pub enum Status {
    #[display("input {}", u8::from(*_0))]
    Input(bool),
    #[display("round {_0}")]
    Round(usize),
    #[display("chose {}", u8::from(*_0))]
    Decided(bool),
    #[display("crashed")]
    Crashed { step: usize },
}

/// A choice is an event that could come next.
pub struct Choice {
    pub label: String,
    /// Whether it delivers a message that comes too late to matter.
    pub is_ignored: bool,
    /// The valence that it would lead to.
    pub valence: Valence,
    pub take: Move,
}

/// An occurrence is an event of the schedule, with what came of it.
pub struct Occurrence {
    pub event: Event,
    /// For a delivery, the step at which the message was sent.
    pub sent_at: Option<usize>,
    /// Whether it delivers a message that comes too late to matter.
    pub is_ignored: bool,
    /// How the coin falls, if the process tosses one.
    pub toss: Option<bool>,
    pub decision: Option<bool>,
}

pub(super) fn diagram(position: &Position, explorer: &mut Explorer) -> FlpDiagram {
    let schedule = position.schedule;
    FlpDiagram {
        step: position.step,
        starts: (0..8).map(|place| start(schedule, place, explorer)).collect(),
        lanes: Configuration::processes().map(|it| lane(position, it, explorer)).collect(),
        valences: position.history.iter().map(|it| explorer.valence(it)).collect(),
        events: (0..schedule.events.len()).map(|index| occurrence(position, index)).collect(),
        prompt: words::prompt(position),
        overflow_title: "Also in transit",
        inset: inset(position, explorer),
    }
}

/// The initial configuration at `place` in the Gray code.
fn start(schedule: &Schedule, place: usize, explorer: &mut Explorer) -> Start {
    let inputs = [2, 1, 0].map(|bit| (place ^ (place >> 1)) >> bit & 1 == 1);
    let start = Schedule { inputs, events: Vec::new(), ..*schedule };
    let (valence, is_chosen) = (explorer.valence(&start.initial()), inputs == schedule.inputs);
    let digits = start.digits();
    let choose = moves::set_inputs(start, &digits, valence.name()).pressed(is_chosen);
    Start { digits, valence, is_chosen, choose }
}

fn lane(position: &Position, process: Process, explorer: &mut Explorer) -> Lane {
    let now = position.now();
    let mut pending = if position.has_room() { now.pending() } else { Vec::new() };
    pending.retain(|event| event.process() == process);
    let (ignored, useful): (Vec<Event>, Vec<Event>) =
        pending.into_iter().partition(|&event| now.ignores(event));
    let choice = |event| {
        let valence = explorer.valence(&now.after(event));
        let name = format!("{}: {}", words::event_name(now.candidate, event), valence.name());
        Choice {
            label: words::short_event_name(now, event),
            is_ignored: now.ignores(event),
            valence,
            take: moves::take_event(position, name, event),
        }
    };
    let choices = useful.into_iter().chain(ignored).map(choice).collect();
    Lane { process, status: status(position, process), choices }
}

fn status(position: &Position, process: Process) -> Status {
    let (schedule, local) = (position.schedule, position.now().local(process));
    let past = &position.history[..=position.step];
    if let Some(step) = past.iter().position(|it| it.local(process).crashed) {
        Status::Crashed { step }
    } else if let Some(bit) = local.decision {
        Status::Decided(bit)
    } else if schedule.candidate.has_rounds() && local.step > 0 {
        Status::Round(local.round())
    } else {
        Status::Input(schedule.inputs[process.index()])
    }
}

fn occurrence(position: &Position, index: usize) -> Occurrence {
    let (event, before) = (position.schedule.events[index], &position.history[index]);
    Occurrence {
        event,
        sent_at: event.sent_at(&position.history),
        is_ignored: before.ignores(event),
        toss: before.toss_at(event),
        decision: position.decision_at(index + 1),
    }
}
