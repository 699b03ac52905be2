//! The inputs that a search tries with each pattern of failures.

use corescope_model::{Input, Process, Time};
use corescope_protocols::Property;
use corescope_runs::{Choice, FixedAction, Run};
use itertools::Itertools;

/// Binary values are all tried up to this many processes, and sampled beyond.
const ALL_VALUES: usize = 10;
const MOST: usize = 1 << ALL_VALUES;

pub(crate) struct Inputs {
    pub tried: Vec<Vec<Input>>,
    /// Whether none of their kind is left out.
    pub are_all: bool,
}

/// Where decisions are judged, those at time 0 that the protocol or its action reads.
pub(crate) fn inputs(base: &Run, property: Property) -> Inputs {
    match base.choice() {
        _ if !property.is_about_decisions() => just(base.inputs.to_vec()),
        Some(choice) => of_choice(base, choice),
        None if base.action() == Some(FixedAction::FiringSquad) => {
            binary(base, [None, Some("start")])
        }
        None => binary(base, BITS),
    }
}

const BITS: [Option<&str>; 2] = [Some("0"), Some("1")];

fn just(inputs: Vec<Input>) -> Inputs {
    Inputs { tried: vec![inputs], are_all: true }
}

fn give(process: Process, value: &str) -> Input {
    Input { node: process.at(Time::START), value: value.into() }
}

fn binary(base: &Run, words: [Option<&str>; 2]) -> Inputs {
    let assign = |bits: u64| {
        let input = |it: Process| Some(give(it, words[(bits >> it.index() & 1) as usize]?));
        base.everyone().iter().filter_map(input).collect()
    };
    if base.n <= ALL_VALUES {
        return Inputs { tried: (0..1 << base.n).map(assign).collect(), are_all: true };
    }
    Inputs { tried: [0, u64::MAX, 1, !1, u64::MAX / 3].map(assign).into(), are_all: false }
}

/// Each of its words goes to nobody, or to one process.
fn of_choice(base: &Run, choice: &Choice) -> Inputs {
    let values = if choice.reads_values() { binary(base, BITS) } else { just(Vec::new()) };
    let takers = |word| {
        [Vec::new()]
            .into_iter()
            .chain(base.everyone().iter().map(|it| vec![give(it, word)]))
            .collect()
    };
    let parts = choice.words().into_iter().map(takers).chain([values.tried]);
    let mut all = parts.multi_cartesian_product().map(|parts| parts.concat());
    let tried = all.by_ref().take(MOST).collect();
    Inputs { tried, are_all: values.are_all && all.next().is_none() }
}
