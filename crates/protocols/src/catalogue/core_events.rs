//! A record of which events each state machine had in its core at each time.

use corescope_model::{Environment, Input, Node, Process, Time, sorting};

/// An input of the run, by its place in the run's list. It stands for the input's own bits.
pub(super) type Event = u32;

pub(super) fn events_at(env: &Environment, node: Node) -> impl Iterator<Item = Event> + use<> {
    let before = |bound: fn(Node, Node) -> bool| {
        env.inputs.partition_point(|input| bound(input.node, node)) as Event
    };
    before(|a, b| a < b)..before(|a, b| a <= b)
}

pub(super) fn input(env: &Environment, event: Event) -> &Input {
    &env.inputs[event as usize]
}

/// By process, each time that an event entered or left its core.
pub(super) struct CoreEvents(Vec<Vec<(Event, Time)>>);

impl CoreEvents {
    pub(super) fn new(n: usize) -> Self {
        Self(vec![Vec::new(); n])
    }

    pub(super) fn flip(&mut self, process: Process, event: Event, time: Time) {
        self.0[process.index()].push((event, time));
    }

    /// To be called once, after the last flip.
    pub(super) fn sorted(mut self) -> Self {
        self.0.iter_mut().for_each(|flips| sorting::sort(flips));
        self
    }

    pub(super) fn holds(&self, env: &Environment, node: Node, input: &Input) -> bool {
        let Ok(event) = env.inputs.binary_search(input) else { return false };
        let flips = &self.0[node.process.index()];
        let until = |time: Time| flips.partition_point(|&flip| flip <= (event as Event, time));
        (until(node.time) - until(Time::NONE)) % 2 == 1
    }
}
