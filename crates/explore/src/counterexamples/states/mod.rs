//! Search over states, for the protocols that decide. Countless runs lead to a few states, so one
//! run is kept for each state, and the engine judges those that reach the deadline.

mod flooding;
mod queen;

use corescope_model::{Input, Model, Process, Standard, Time};
use corescope_protocols::StateSpace;
use corescope_runs::Run;

/// One run for each way in which the protocol can end, on binary values.
pub(crate) struct Endings<'a> {
    /// The states met on the way, up to renaming the processes.
    pub states: u64,
    /// Those with the fewest faulty processes come first.
    pub runs: Box<dyn Iterator<Item = Run> + 'a>,
}

/// None if the protocol's states are unknown, or too many. `base` has to reach its deadline.
pub(crate) fn endings(base: &Run) -> Option<Endings<'_>> {
    // Both searches count states up to renaming the processes, so the adversary has to treat all alike.
    let Standard { model, .. } = base.adversary().standard()?;
    match (base.state_space()?, model) {
        (StateSpace::Flooding { sender, resend }, Model::Crash | Model::SendOmission) => {
            flooding::endings(base, sender, resend)
        }
        (StateSpace::Queen, Model::Byzantine) => Some(queen::endings(base)),
        // Neither reduction is proved for another model, so there the runs are tried one by one.
        _ => None,
    }
}

const BITS: [&str; 2] = ["0", "1"];

fn starting(base: &Run, is_one: impl Fn(Process) -> bool) -> Run {
    let input = |process: Process| Input {
        node: process.at(Time::START),
        value: BITS[usize::from(is_one(process))].into(),
    };
    base.with_inputs(base.everyone().iter().map(input).collect())
}
