//! The lane under the grid: its rows, its bars, and a table indexed by time.

use corescope_model::Time;
use corescope_protocols::{Mark, Tone, Weight};

use crate::grid::frame::Frame;
use crate::grid::layout::Layout;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text};

const SLOT: f64 = 20.0;
pub(super) const LABEL: f64 = 13.0;
/// How far an arc has flown when its slot is written.
pub(super) const LANDED: f64 = 0.85;

pub(crate) fn baseline(layout: &Layout) -> f64 {
    let lane = layout.lane();
    lane.y + lane.height - SLOT - 10.0
}

pub(crate) fn slot_line(layout: &Layout) -> f64 {
    baseline(layout) + 6.0 + SLOT / 2.0
}

/// One of the four rows that bars lie on.
pub(super) fn row(layout: &Layout, index: usize) -> Rect {
    let lane = layout.lane();
    let pitch = (lane.height - 8.0) / 4.0;
    Rect { y: lane.y + 6.0 + pitch * index as f64, height: pitch - 3.0, ..lane }
}

pub(crate) fn draw(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let (first, last) = layout.sight();
    let mut shapes = Vec::new();
    let mut slots: Vec<(Time, Time, Tone, Weight)> = Vec::new();
    for cue in frame.cues().filter(|cue| cue.progress > 0.0) {
        match *cue.mark {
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
    for (time, value, tone, weight) in
        slots.into_iter().filter(|slot| (first..=last).contains(&slot.0))
    {
        let centre = Point::new(layout.x(time), slot_line(layout));
        shapes.extend(slot(centre, value, tone.into(), weight));
    }
    shapes
}

/// Something under way: outlined for its whole length, and filled up to the present.
fn bar(
    frame: &Frame,
    ends: (Time, Time),
    index: usize,
    weight: Weight,
    label: &str,
    progress: f64,
) -> [Shape; 3] {
    let (layout, row) = (&frame.layout, row(&frame.layout, index));
    let colour = if weight == Weight::Current { Colour::Core } else { Colour::Horizon };
    let (left, now) = (layout.x(ends.0).max(0.0), frame.selected.time);
    let up_to = |x: f64| Rect { x: left, width: x - left, ..row };
    let reached = layout.x(now - 1) + layout.column * progress;
    let (start, end, size) = (left.max(row.x), layout.x(ends.1), (row.height - 2.0).min(LABEL));
    // A label that is longer than its bar follows it, if there is room.
    let length = Text::width(label, size);
    let follows = start + length > end && end + length < row.x + row.width;
    let at = Point::new(if follows { end } else { start } + 7.0, row.centre().y);
    [
        Path::filled(colour.faded(0.2)).panel(up_to(reached), 5.0),
        Path::stroked(colour.faded(progress), 1.2).panel(up_to(end), 5.0),
        Text::new(at, label, size, colour.faded(progress)).bold().starting().into(),
    ]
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
