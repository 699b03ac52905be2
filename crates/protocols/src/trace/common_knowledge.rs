//! Stories about common knowledge itself. The search for it is in the explore crate.

use corescope_model::notation::count;
use corescope_model::{Cut, Node, Process, Time};

use super::Trace;
use crate::story::{Beat, Mark, Story};

impl Trace {
    /// The shared core at `at`, under what is `common` knowledge if that is known. Unless that
    /// `is_exact`, there may be more.
    pub fn knowledge(&self, at: Time, common: Option<&Cut>, is_exact: bool, asked: Node) -> Story {
        let at_least = if is_exact { "" } else { "at least " };
        let (core, title) = (self.shared_core(at), self.run.protocol.title);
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
    pub fn since(&self, node: Node, by: Time) -> Option<(Time, String)> {
        let time = node.time.through(by).find(|&time| self.shared_core(time).contains(node))?;
        let holder = self.reference();
        if let Some(chains) = self.chains() {
            return Some((time, chains.explain(&self.execution, holder, node, None)?.1));
        }
        let story = self.story(holder.at(time));
        let grows = |beat: &&Beat| beat.marks.iter().any(|mark| matches!(mark, Mark::Core { .. }));
        let beat = story.beats.iter().find(grows)?;
        Some((
            time,
            format!("Line {} of {}: {}", beat.line + 1, self.run.protocol.title, beat.sentence),
        ))
    }

    /// This run beside `other`: the view that `viewer` has at `at`, and the edges that differ.
    pub fn beside(&self, other: &Self, viewer: Process, at: Time, asked: Node) -> Story {
        let (view, changed) =
            (self.view(viewer.at(at)), self.changes(other, Time::START, at).collect::<Vec<_>>());
        let sentence = match changed[..] {
            [] => "They differ only in who is faulty, or in later rounds".into(),
            [edge] => format!("They differ in the yellow message, {edge}"),
            _ => format!("They differ in the {} yellow messages", changed.len()),
        };
        Story::still(sentence, vec![Mark::Changed(changed), Mark::Shared(view), Mark::Spot(asked)])
    }
}
