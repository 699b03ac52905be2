//! Where the labels of the inputs go.

use corescope_model::notation::shorten;
use corescope_model::{Node, Time};
use corescope_runs::Trace;

use super::layout::Layout;
use crate::shapes::{Rect, Text};

/// The label of the inputs at one node.
pub(crate) struct Tag {
    pub node: Node,
    pub rect: Rect,
    pub text: String,
    pub size: f64,
}

pub(crate) fn tags(layout: &Layout, trace: &Trace) -> Vec<Tag> {
    let run = trace.run();
    let (first, last) = layout.sight();
    let roomy = layout.row >= 40.0;
    let size = if roomy { 13.0 } else { 11.0 };
    let by_node = run.inputs_between(first, last).chunk_by(|a, b| a.node == b.node);
    by_node
        .filter(|inputs| {
            trace.result().keeps_core() || !inputs.iter().all(|input| run.starts_with(input))
        })
        .map(|inputs| {
            let node = inputs[0].node;
            let mut text = shorten(
                &inputs[0].value,
                ((layout.column - 8.0) / (size * 0.6)).clamp(5.0, 12.0) as usize,
            );
            if inputs.len() > 1 {
                text += &format!(" +{}", inputs.len() - 1);
            }
            let (width, height) = (Text::width(&text, size) + size, size + 5.0);
            let (dx, dy) = if roomy {
                // Leftwards, clear of the crosses on the messages that leave the node.
                let room = if node.time == Time::START {
                    layout.margin - 2.0
                } else {
                    layout.column / 2.0
                };
                let dx = (14.0 - width / 2.0).max(width / 2.0 - room).min(0.0);
                (dx, -(layout.badge() + 11.0).min(layout.row / 2.0 - 4.0))
            } else {
                (layout.badge() + width / 2.0, 0.0)
            };
            let rect = Rect::around(layout.point(node).shifted(dx, dy), width, height);
            Tag { node, rect, text, size }
        })
        .collect()
}
