//! The run itself: messages, nodes and inputs.

use corescope_model::notation::shorten;
use corescope_model::{Node, Time};
use corescope_protocols::{Mark, Run};

use crate::frame::Frame;
use crate::layout::Layout;
use crate::shape::{Colour, Path, Point, Rect, Shape, Text};
use crate::stamp::{Motif, NODE_STRIP, Stamp};
use crate::wiring::Wiring;

pub(crate) fn messages(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let round = |time: Time| Shape::Stamp {
        origin: layout.corner(time.round_before()),
        alpha: frame.presence(time),
        stamp: Stamp(Motif::Round(Wiring::new(layout, frame.trace, time.round_before()))),
    };
    layout.times().skip(1).map(round).collect()
}

pub(crate) fn nodes(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let column = |time: Time| {
        let ink = 0.8 * frame.presence(time);
        let stamp = Stamp(Motif::Nodes { n: layout.n, row: layout.row, radius: layout.dot(), ink });
        Shape::Stamp {
            origin: layout.corner(time.round_after()).shifted(-NODE_STRIP / 2.0, 0.0),
            alpha: 1.0,
            stamp,
        }
    };
    let selected = layout.point(frame.selected);
    let ring = Path::filled(Colour::Surface).outlined(Colour::Ink, 2.0);
    let marker = [
        ring.with(|path| path.circle(selected, layout.badge() + 1.5)),
        Path::filled(Colour::Ink).with(|path| path.circle(selected, layout.badge() - 3.0)),
    ];
    layout.times().map(column).chain(marker).collect()
}

/// The label of the inputs at one node.
pub(crate) struct Tag {
    pub node: Node,
    pub rect: Rect,
    text: String,
    size: f64,
}

pub(crate) fn tags(layout: &Layout, run: &Run) -> Vec<Tag> {
    let (first, last) = layout.sight();
    let roomy = layout.row >= 40.0;
    let size = if roomy { 13.0 } else { 11.0 };
    let by_node = run.inputs_between(first, last).chunk_by(|a, b| a.node == b.node);
    by_node
        .filter(|inputs| !inputs.iter().all(|input| run.starts_with(input)))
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
            Tag {
                node,
                rect: Rect::around(layout.point(node).shifted(dx, dy), width, height),
                text,
                size,
            }
        })
        .collect()
}

/// An input's label turns solid when the input is in the core.
pub(crate) fn inputs(frame: &Frame) -> Vec<Shape> {
    let core = frame.cues().find_map(|cue| match cue.mark {
        Mark::Core { from, to } => Some(if cue.progress > 0.8 { to } else { from }),
        _ => None,
    });
    let mut shapes = Vec::new();
    for tag in tags(&frame.layout, frame.trace.run()) {
        let (fill, line, ink) = if core.is_some_and(|core| core.contains(tag.node)) {
            (Colour::Core, Colour::Core, Colour::Surface)
        } else if tag.node.time > frame.selected.time {
            (Colour::Surface, Colour::Muted, Colour::Muted)
        } else {
            (Colour::Surface, Colour::Ink, Colour::Ink)
        };
        // A label between two rows points at its own.
        let (node, foot) = (frame.layout.point(tag.node), tag.rect.y + tag.rect.height);
        if foot < node.y {
            let corners = [(-5.0, -1.0), (5.0, -1.0), (0.0, 5.0)]
                .map(|(dx, dy)| Point::new(node.x + dx, foot + dy));
            shapes.push(Path::filled(line).with(|path| path.polygon(&corners, 0.0)));
        }
        shapes.push(Path::filled(fill).outlined(line, 1.0).with(|path| path.rect(tag.rect, 6.0)));
        shapes.push(Text::new(tag.rect.centre(), tag.text, tag.size, ink).bold().into());
    }
    shapes
}
