//! A trace as text that is written a piece at a time, since the whole may take seconds.

use corescope_model::{Node, Time};
use corescope_runs::Trace;

/// The pieces of a file, in order. Each is written only when it is asked for.
pub type Log<'a> = Box<dyn ExactSizeIterator<Item = String> + 'a>;

/// A piece for each time, which `write` makes from the nodes of that time.
pub(crate) fn by_time<'a>(
    trace: &'a Trace,
    heading: &'static str,
    mut write: impl FnMut(&[Node]) -> String + 'a,
) -> Log<'a> {
    let run = trace.run();
    Box::new((0..run.end().0 + 1).map(Time).map(move |time| {
        let nodes: Vec<Node> = run.everyone().iter().map(|process| process.at(time)).collect();
        let piece = write(&nodes);
        if time == Time::START { heading.to_owned() + &piece } else { piece }
    }))
}
