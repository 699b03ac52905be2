//! For the protocols that decide: each node's value, the queen's crown, and the count of votes.

use corescope_model::Node;
use corescope_model::notation::shorten;
use corescope_protocols::{Entry, Mark};

use crate::grid::frame::Frame;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text};

pub(crate) fn labels(frame: &Frame) -> Vec<Shape> {
    let (layout, trace) = (&frame.layout, frame.trace);
    let size = layout.badge_text();
    let label = |node: Node| {
        if trace.run().has_crashed(node) || (frame.discreet && node.time > frame.selected.time) {
            return None;
        }
        let decision = trace.decision(node.process).filter(|decision| decision.time == node.time);
        let is_outermost =
            node.time.0 == 0 || (trace.result().keeps_core() && node.time == layout.end);
        let room = if is_outermost { 1.8 * layout.margin } else { layout.column * 0.7 };
        let text = shorten(&trace.label(node)?, (room / (0.5 * size)).max(3.0) as usize);
        let height = 2.0 * layout.badge();
        let rect =
            Rect::around(layout.point(node), (Text::width(&text, size) + 6.0).max(height), height);
        let presence = frame.presence(node.time);
        let (fill, ink) = if node == frame.selected {
            (Colour::Ink, Colour::Surface.into())
        } else {
            (Colour::Surface, Colour::Ink.faded(presence))
        };
        let mut shapes = vec![
            Path::filled(fill)
                .outlined(Colour::Ink.faded(0.8 * presence), 1.3)
                .panel(rect, height / 2.0),
            Shape::bold(rect.centre(), text, size, ink),
        ];
        let is_faulty = trace.faulty().contains(node.process);
        // Uniform agreement, which only a user's own protocol is held to, counts the faulty too.
        let counts =
            !is_faulty || (trace.run().program().is_some() && !trace.run().model.has_lies());
        if let Some(decision) = decision.filter(|_| counts) {
            let text = shorten(&decision.value, 13);
            let width = Text::width(&text, size) + 10.0;
            let room = layout.x(node.time) + layout.margin;
            let centre = if rect.x + rect.width + width <= room {
                rect.centre().shifted((rect.width + width) / 2.0 - 1.0, 0.0)
            } else {
                let Point { x, y } = rect.centre();
                Point::new(layout.kept_in_sight(x, width), y + height - 3.0)
            };
            let plate = Rect::around(centre, width, height - 4.0);
            let colour = if is_faulty { Colour::Muted } else { Colour::Core };
            shapes.insert(0, Path::filled(colour.faded(presence)).panel(plate, 5.0));
            shapes.push(Shape::bold(centre, text, size, Colour::Surface));
        }
        Some(shapes)
    };
    layout.nodes().filter_map(label).flatten().collect()
}

pub(crate) fn crowns(frame: &Frame) -> Vec<Shape> {
    let (layout, size) = (&frame.layout, frame.layout.badge());
    let crown = |node: Node| {
        let base = layout.point(node).shifted(0.0, 1.0 - size);
        Path::filled(Colour::Horizon.faded(frame.presence(node.time).max(0.6)))
            .with(|path| path.crown(base, size))
    };
    frame
        .cues()
        .filter_map(|cue| if let Mark::Crown(node) = *cue.mark { Some(crown(node)) } else { None })
        .collect()
}

/// The votes in the lane, with those for the majority first, against the threshold.
pub(crate) fn votes(frame: &Frame) -> Vec<Shape> {
    let (lane, mut shapes) = (frame.layout.lane(), Vec::new());
    for cue in frame.cues().filter(|cue| cue.progress > 0.0) {
        let Mark::Votes { entries, majority, threshold } = cue.mark else { continue };
        let pitch = ((lane.width - 40.0) / entries.len() as f64).min(64.0);
        let left = lane.centre().x - pitch * entries.len() as f64 / 2.0;
        let y = lane.y + lane.height / 2.0 + 4.0;
        let everyone = frame.trace.run().everyone().iter();
        let (winning, losing): (Vec<_>, Vec<_>) =
            everyone.zip(entries).partition(|(_, entry)| entry.text == *majority);
        for ((from, Entry { text, is_lie }), place) in winning.into_iter().chain(losing).zip(0..) {
            let place =
                f64::from(place) * cue.progress + from.index() as f64 * (1.0 - cue.progress);
            let at = Point::new(left + pitch * (place + 0.5), y);
            let (fill, ink) = if text == majority {
                (Colour::Good, Colour::Surface)
            } else {
                (Colour::Surface, Colour::Ink)
            };
            let (line, width) = if *is_lie { (Colour::Lost, 3.0) } else { (Colour::Muted, 1.0) };
            shapes.push(
                Path::filled(fill)
                    .outlined(line, width)
                    .panel(Rect::around(at, pitch * 0.84, 26.0), 6.0),
            );
            if pitch >= 16.0 {
                shapes.push(Shape::bold(at, shorten(text, (pitch / 10.0) as usize), 15.0, ink));
            }
            if pitch >= 30.0 {
                let (caption, colour) = if *is_lie {
                    (format!("{from} lies"), Colour::Lost)
                } else {
                    (from.to_string(), Colour::Muted)
                };
                shapes.push(Shape::text(at.shifted(0.0, 23.0), caption, 12.0, colour));
            }
        }
        let run = frame.trace.run();
        let bar =
            Point::new(left + pitch * (run.n as f64 / 2.0 + run.t as f64).min(run.n as f64), y);
        shapes.push(
            Path::stroked(Colour::Horizon, 2.5)
                .between(bar.shifted(0.0, -32.0), bar.shifted(0.0, -15.0)),
        );
        let text = format!("to be kept, m must pass n/2 + t = {threshold}");
        let text = if Text::width(&text, 13.0) + 8.0 < bar.x - lane.x {
            text
        } else {
            format!("n/2 + t = {threshold}")
        };
        let at = bar.shifted(-Text::width(&text, 13.0) * 0.5 - 8.0, -26.0);
        shapes.push(Shape::bold(at, text, 13.0, Colour::Horizon));
    }
    shapes
}
