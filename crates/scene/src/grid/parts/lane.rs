//! The lane under the grid: arcs from one time to another, and a table indexed by time.

use corescope_model::Time;
use corescope_protocols::{Mark, Tone, Weight};

use crate::grid::frame::Frame;
use crate::grid::layout::Layout;
use crate::shapes::{Colour, Path, Point, Rect, Segment, Shape, Text};

const SLOT: f64 = 20.0;
const LABEL: f64 = 13.0;
/// How far an arc has flown when its slot is written.
const LANDED: f64 = 0.85;

pub(crate) fn baseline(layout: &Layout) -> f64 {
    let lane = layout.lane();
    lane.y + lane.height - SLOT - 10.0
}

pub(crate) fn slot_line(layout: &Layout) -> f64 {
    baseline(layout) + 6.0 + SLOT / 2.0
}

pub(crate) fn draw(frame: &Frame) -> Vec<Shape> {
    let (layout, y) = (&frame.layout, baseline(&frame.layout));
    let (first, last) = layout.sight();
    let ruler = Path::stroked(Colour::Muted.faded(0.6), 1.0).with(|path| {
        path.line(Point::new(layout.x(first), y), Point::new(layout.x(last), y));
        for time in layout.times() {
            path.line(Point::new(layout.x(time), y - 3.0), Point::new(layout.x(time), y + 3.0));
        }
    });
    let has_arcs = frame.cues().any(|cue| matches!(cue.mark, Mark::Arc { .. }));
    let mut shapes = Vec::from_iter(has_arcs.then_some(ruler));
    let overwritten = |slot: Time| {
        frame.cues().any(|cue| {
            cue.progress > LANDED
                && matches!(*cue.mark, Mark::Slot { time, tone: Tone::Horizon, weight: Weight::Current, .. } if time == slot)
        })
    };
    let mut labels: Vec<(Rect, Text)> = Vec::new();
    let mut slots: Vec<(Time, Time, Tone, Weight)> = Vec::new();
    for cue in frame.cues().filter(|cue| cue.progress > 0.0) {
        match *cue.mark {
            Mark::Arc { from, to, tone, weight, ref label } => {
                let weight = if weight == Weight::Standing && overwritten(to) {
                    Weight::Spent
                } else {
                    weight
                };
                let (shape, apex) = arc(layout, (from, to), tone.into(), weight, cue.progress);
                shapes.push(shape);
                if !label.is_empty() {
                    let paint = Colour::from(tone).faded(cue.progress);
                    let text = Text::new(apex.shifted(0.0, -11.0), label, LABEL, paint).bold();
                    place(layout, &mut labels, text);
                }
            }
            Mark::Bar { from, to, row, weight, ref label } => {
                shapes.extend(bar(frame, (from, to), row, weight, label, cue.progress));
            }
            Mark::Slot { time, value, tone, weight } if cue.progress > LANDED => {
                slots.retain(|slot| slot.0 != time);
                slots.push((time, value, tone, weight));
            }
            _ => {}
        }
    }
    for (rect, text) in labels {
        shapes.push(Path::filled(Colour::Surface.faded(0.85)).panel(rect, 4.0));
        shapes.push(text.into());
    }
    for (time, value, tone, weight) in
        slots.into_iter().filter(|slot| (first..=last).contains(&slot.0))
    {
        let centre = Point::new(layout.x(time), slot_line(layout));
        shapes.extend(slot(centre, value, tone.into(), weight));
    }
    shapes
}

/// The arc as far as it has flown, and its highest point.
fn arc(
    layout: &Layout,
    ends: (Time, Time),
    colour: Colour,
    weight: Weight,
    progress: f64,
) -> (Shape, Point) {
    let y = baseline(layout);
    let (start, end) = (Point::new(layout.x(ends.0), y), Point::new(layout.x(ends.1), y));
    let room = y - layout.lane().y - 22.0;
    let rise = room * (0.4 + 0.17 * f64::from((ends.1.0 - ends.0.0).abs())).min(1.0);
    let control = start.toward(end, 0.5).shifted(0.0, -2.0 * rise);
    // De Casteljau's construction gives the part of the curve that is already drawn.
    let partial = start.toward(control, progress);
    let tip = partial.toward(control.toward(end, progress), progress);
    let path = match weight {
        Weight::Spent => Path::stroked(colour.faded(0.3), 1.0),
        Weight::Standing => Path::stroked(colour.faded(0.7), 1.5),
        Weight::Current => Path::stroked(colour, 2.5),
    };
    let shape = path.with(|path| {
        path.segments.extend([Segment::Move(start), Segment::Curve(partial, tip)]);
        if weight == Weight::Current {
            path.barbs(partial, tip, 9.0);
        }
    });
    (shape, start.toward(end, 0.5).shifted(0.0, -rise))
}

/// Something under way: outlined for its whole length, and filled up to the present.
fn bar(
    frame: &Frame,
    ends: (Time, Time),
    row: usize,
    weight: Weight,
    label: &str,
    progress: f64,
) -> [Shape; 3] {
    let (layout, lane) = (&frame.layout, frame.layout.lane());
    let pitch = (lane.height - 8.0) / 4.0;
    let colour = if weight == Weight::Current { Colour::Core } else { Colour::Horizon };
    let (left, now) = (layout.x(ends.0).max(0.0), frame.selected.time);
    let up_to = |x: f64| Rect::new(left, lane.y + 6.0 + pitch * row as f64, x - left, pitch - 3.0);
    let reached = layout.x(now - 1) + layout.column * progress;
    let at = Point::new(left.max(lane.x) + 7.0, up_to(left).centre().y);
    [
        Path::filled(colour.faded(0.2)).panel(up_to(reached), 5.0),
        Path::stroked(colour.faded(progress), 1.2).panel(up_to(layout.x(ends.1)), 5.0),
        Text::new(at, label, (pitch - 5.0).min(LABEL), colour.faded(progress))
            .bold()
            .starting()
            .into(),
    ]
}

/// Keeps a label in sight and clear of those already placed.
fn place(layout: &Layout, labels: &mut Vec<(Rect, Text)>, mut text: Text) {
    let (lane, width) = (layout.lane(), Text::width(&text.text, LABEL) + 6.0);
    text.at.x = text.at.x.min(lane.x + lane.width - width / 2.0).max(lane.x + width / 2.0);
    for (other, _) in labels.iter() {
        let clearance = (other.width + width) / 2.0;
        if (other.centre().x - text.at.x).abs() < clearance
            && (other.centre().y - text.at.y).abs() < LABEL
        {
            // Later labels belong to earlier times, in a walk as in a round.
            text.at.x = other.centre().x - clearance;
        }
    }
    labels.push((Rect::around(text.at, width, LABEL + 2.0), text));
}

fn slot(centre: Point, value: Time, colour: Colour, weight: Weight) -> [Shape; 2] {
    let text = value.to_string();
    let rect = Rect::around(centre, (Text::width(&text, LABEL) + 8.0).max(SLOT + 4.0), SLOT);
    let (path, ink) = match weight {
        Weight::Spent => (Path::stroked(Colour::Muted.faded(0.4), 1.0), Colour::Muted),
        Weight::Standing => (Path::stroked(colour, 1.0), colour),
        Weight::Current => (Path::filled(colour), Colour::Surface),
    };
    [path.panel(rect, 6.0), Shape::bold(centre, text, LABEL, ink)]
}
