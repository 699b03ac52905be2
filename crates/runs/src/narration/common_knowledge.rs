//! Stories about common knowledge itself. The search for it is in the explore crate.

use corescope_model::notation::count;
use corescope_model::{Cut, Node, Time};
use corescope_protocols::{Beat, Mark, Story};

use super::rounds::story;
use crate::trace::Trace;

/// The shared core at `at`, under what is `common` knowledge if that is known. Unless that
/// `is_exact`, there may be more.
pub fn knowledge(
    trace: &Trace,
    at: Time,
    common: Option<&Cut>,
    is_exact: bool,
    asked: Node,
) -> Story {
    let at_least = if is_exact { "" } else { "at least " };
    let (core, title) = (trace.shared_core(at), trace.run().protocol.title);
    let mut marks = vec![Mark::Core { from: core.clone(), to: core.clone() }];
    marks.extend(
        common.map(|common| Mark::Difference { ours: core.clone(), theirs: common.clone() }),
    );
    marks.push(Mark::Spot(asked));
    let sentence = match common.map(|common| (common.excess(core), core.excess(common))) {
        None => format!(
            "This is the shared core at time {at}. Click any node to ask why it is, or is not yet, in it."
        ),
        Some((0, 0)) if !is_exact => {
            format!("At time {at}, all of the core of {title} is common knowledge.")
        }
        Some((0, 0)) => format!(
            "At time {at} the core of {title} is exactly what is common knowledge: no protocol could know more."
        ),
        Some((gap, 0)) => format!(
            "At time {at}, common knowledge holds {at_least}{} that the core of {title} lacks.",
            count(gap, "node")
        ),
        Some(_) if !is_exact => {
            format!("At time {at}, at least the grey nodes are common knowledge.")
        }
        Some((_, rash)) => format!(
            "At time {at} the core of {title} holds {} beyond common knowledge.",
            count(rash, "node")
        ),
    };
    Story::still(sentence, marks)
}

/// Since when `node` has been in the shared core, and the step that put it there.
pub fn since(trace: &Trace, node: Node, by: Time) -> Option<(Time, String)> {
    let time = node.time.through(by).find(|&time| trace.shared_core(time).contains(node))?;
    let holder = trace.reference();
    if let Some(chains) = trace.chains() {
        return Some((time, chains.explain(trace.execution(), holder, node, None)?.1));
    }
    let story = story(trace, holder.at(time));
    let grows = |beat: &&Beat| beat.marks.iter().any(|mark| matches!(mark, Mark::Core { .. }));
    let beat = story.beats.iter().find(grows)?;
    Some((
        time,
        format!("Line {} of {}: {}", beat.line + 1, trace.run().protocol.title, beat.sentence),
    ))
}
