//! What protocols with real messages send, and what it costs beside full information.

use corescope_model::notation::quote;
use corescope_model::{Environment, Execution, Input, Node, Round, Time};
use serde::Serialize;

/// A message, as it is shown. Its sender sends the same one to everyone.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Contents {
    pub size: u64,
    pub parts: Vec<Part>,
}

/// One named part of a message.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Part {
    pub name: &'static str,
    pub text: String,
}

/// What all processes send together in each round.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Traffic {
    pub unit: &'static str,
    pub sent: Vec<u64>,
    /// The protocol that sends everything, and what it sends.
    pub baseline: &'static str,
    pub full: Vec<u64>,
}

/// The bits that tell `options` things apart.
pub(crate) fn bits(options: usize) -> u64 {
    options.next_power_of_two().trailing_zeros().into()
}

/// An event is its process, its time and its text.
pub(crate) fn event_bits(env: &Environment, event: &Input) -> u64 {
    bits(env.n) + bits(env.rounds() + 1) + 8 * event.value.len() as u64
}

pub(crate) fn events_part<'a>(events: impl Iterator<Item = &'a Input>) -> Part {
    list_part(
        "events",
        events.map(|event| format!("{} ({})", quote(&event.value), event.node)).collect(),
    )
}

pub(crate) fn list_part(name: &'static str, items: Vec<String>) -> Part {
    Part { name, text: if items.is_empty() { "none".into() } else { items.join(", ") } }
}

/// Adds up, for each round, a message of `size` from each live process to each other one.
fn per_round(execution: &Execution, size: impl Fn(Node) -> u64) -> Vec<u64> {
    let env = &execution.env;
    let total = |round: Round| {
        let senders = env.everyone() - execution.graph.crashed_before(round);
        senders.iter().map(|sender| size(sender.at(round.start()))).sum::<u64>()
            * (env.n as u64 - 1)
    };
    env.each_round().map(total).collect()
}

impl Traffic {
    /// Sets messages of `size` bits against views. A view takes one bit for each edge into each
    /// of its nodes, and its events.
    pub(crate) fn in_bits(execution: &Execution, size: impl Fn(Node) -> u64) -> Self {
        let env = &execution.env;
        // By process: the bits of its nodes up to each time.
        let mut history = vec![Vec::with_capacity(env.rounds() + 1); env.n];
        for time in env.times() {
            for (process, totals) in env.everyone().iter().zip(&mut history) {
                let edges = if time == Time::START { 0 } else { env.n as u64 - 1 };
                let events: u64 =
                    env.inputs_at(process.at(time)).map(|event| event_bits(env, event)).sum();
                totals.push(totals.last().unwrap_or(&0) + edges + events);
            }
        }
        let view = |node: Node| {
            let view = execution.views.of(node);
            let seen = view.frontier().filter(|last| last.time >= Time::START);
            seen.map(|last| history[last.process.index()][last.time.index()]).sum()
        };
        Self {
            unit: "bits",
            baseline: "full information",
            sent: per_round(execution, size),
            full: per_round(execution, view),
        }
    }
}
