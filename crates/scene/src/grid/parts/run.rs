//! The run itself: messages, nodes and inputs.

use std::any::Any;
use std::rc::Rc;

use corescope_model::Time;
use corescope_protocols::Mark;

use crate::grid::frame::Frame;
use crate::grid::tags::{ROOMY, tags};
use crate::grid::wiring::Wiring;
use crate::shapes::{Colour, Motif, Path, Point, Shape};

pub(crate) fn messages(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let round = |time: Time| Shape::Stamp {
        origin: layout.corner(time.round_before()),
        alpha: frame.presence(time),
        stamp: Rc::new(Wiring::new(layout, frame.trace, time.round_before())),
    };
    layout.times().skip(1).map(round).collect()
}

const NODE_STRIP: f64 = 16.0;

/// All the nodes of a time, centred in a strip.
#[derive(Debug, PartialEq)]
struct Nodes {
    n: usize,
    row: f64,
    radius: f64,
    ink: f64,
}

impl Motif for Nodes {
    fn size(&self) -> Point {
        Point::new(NODE_STRIP, self.row * self.n as f64)
    }

    fn shapes(&self) -> Vec<Shape> {
        let centres =
            (0..self.n).map(|index| Point::new(NODE_STRIP / 2.0, self.row * (index as f64 + 0.5)));
        let dots = Path::filled(Colour::Surface).outlined(Colour::Ink.faded(self.ink), 1.5);
        vec![dots.with(|path| centres.for_each(|centre| path.circle(centre, self.radius)))]
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

pub(crate) fn nodes(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let column = |time: Time| {
        let ink = 0.8 * frame.presence(time);
        let stamp = Rc::new(Nodes { n: layout.n, row: layout.row, radius: layout.dot(), ink });
        let origin = layout.corner(time.round_after()).shifted(-NODE_STRIP / 2.0, 0.0);
        Shape::Stamp { origin, alpha: 1.0, stamp }
    };
    let selected = layout.point(frame.selected);
    let ring = Path::filled(Colour::Surface).outlined(Colour::Ink, 2.0);
    let marker = [
        ring.disc(selected, layout.badge() + 1.5),
        Path::filled(Colour::Ink).disc(selected, layout.badge() - 3.0),
    ];
    // Between close rows a label is about as near to another node as to its own, so its own is filled.
    let labelled = (layout.row < ROOMY).then(|| {
        Path::filled(Colour::Ink).with(|path| {
            for tag in tags(layout, frame.trace) {
                path.circle(layout.point(tag.node), layout.dot() + 1.0);
            }
        })
    });
    layout.times().map(column).chain(labelled).chain(marker).collect()
}

/// An input's label turns solid when the input is in the core.
pub(crate) fn inputs(frame: &Frame) -> Vec<Shape> {
    let core = frame.cues().find_map(|cue| match cue.mark {
        Mark::Core { from, to } => Some(if cue.progress > 0.8 { to } else { from }),
        _ => None,
    });
    let mut shapes = Vec::new();
    for tag in tags(&frame.layout, frame.trace) {
        let (fill, line, ink) = if core.is_some_and(|core| core.contains(tag.node)) {
            (Colour::Core, Colour::Core, Colour::Surface)
        } else if tag.node.time > frame.selected.time {
            (Colour::Surface, Colour::Muted, Colour::Muted)
        } else {
            (Colour::Surface, Colour::Ink, Colour::Ink)
        };
        let pointer = tag.pointer(frame.layout.point(tag.node));
        shapes.push(Path::filled(line).with(|path| path.polygon(&pointer, 0.0)));
        shapes.push(Path::filled(fill).outlined(line, 1.0).panel(tag.rect, 6.0));
        shapes.push(Shape::bold(tag.rect.centre(), tag.text, tag.size, ink));
    }
    shapes
}
