//! The arcs of the lane, and where their labels go so that no arc runs through one.

use corescope_model::Time;
use corescope_protocols::{Mark, Tone, Weight};

use super::lane::{LABEL, LANDED, baseline, slot_line};
use crate::grid::frame::Frame;
use crate::grid::layout::Layout;
use crate::shapes::{Colour, Path, Point, Rect, Segment, Shape, Text};

/// How far a label's centre is above its arc.
const LIFT: f64 = 11.0;

/// A jump along the time axis, which has flown as far as its `progress`.
struct Arc<'a> {
    from: Time,
    to: Time,
    colour: Colour,
    weight: Weight,
    label: &'a str,
    progress: f64,
}

impl Arc<'_> {
    /// The start, the control point and the end of the whole curve.
    fn curve(&self, layout: &Layout) -> [Point; 3] {
        let y = baseline(layout);
        let (start, end) = (Point::new(layout.x(self.from), y), Point::new(layout.x(self.to), y));
        let room = y - layout.lane().y - 2.0 * LIFT;
        let rise = room * (0.4 + 0.17 * f64::from((self.to.0 - self.from.0).abs())).min(1.0);
        [start, start.toward(end, 0.5).shifted(0.0, -2.0 * rise), end]
    }

    /// The point a `share` of the way along, by de Casteljau's construction.
    fn point(&self, layout: &Layout, share: f64) -> Point {
        let [start, control, end] = self.curve(layout);
        start.toward(control, share).toward(control.toward(end, share), share)
    }

    fn shape(&self, layout: &Layout) -> Shape {
        let [start, control, _] = self.curve(layout);
        let (partial, tip) =
            (start.toward(control, self.progress), self.point(layout, self.progress));
        let path = match self.weight {
            Weight::Spent => Path::stroked(self.colour.faded(0.3), 1.0),
            Weight::Standing => Path::stroked(self.colour.faded(0.7), 1.5),
            Weight::Current => Path::stroked(self.colour, 2.5),
        };
        path.with(|path| {
            path.segments.extend([Segment::Move(start), Segment::Curve(partial, tip)]);
            if self.weight == Weight::Current {
                path.barbs(partial, tip, 9.0);
            }
        })
    }

    /// A spent arc is too faint to spoil a label.
    fn crosses(&self, layout: &Layout, rect: Rect) -> bool {
        let mut points = (0..=64).map(|step| self.point(layout, f64::from(step) / 64.0));
        self.weight != Weight::Spent && points.any(|point| rect.contains(point))
    }
}

pub(crate) fn draw(frame: &Frame) -> Vec<Shape> {
    let (layout, arcs) = (&frame.layout, begun(frame));
    let has_arcs = frame.cues().any(|cue| matches!(cue.mark, Mark::Arc { .. }));
    let mut shapes = Vec::from_iter(has_arcs.then(|| ruler(layout)));
    shapes.extend(arcs.iter().map(|arc| arc.shape(layout)));
    let mut taken = Vec::new();
    for (index, arc) in arcs.iter().enumerate() {
        let is_repeat = arcs[..index].iter().any(|it| (it.to, it.label) == (arc.to, arc.label));
        if arc.label.is_empty() || is_repeat {
            continue;
        }
        let rect = place(layout, arc, &arcs, &taken);
        taken.push(rect);
        shapes.push(Path::filled(Colour::Surface.faded(0.85)).panel(rect, 4.0));
        shapes.push(Shape::bold(rect.centre(), arc.label, LABEL, arc.colour.faded(arc.progress)));
    }
    shapes
}

fn begun<'a>(frame: &'a Frame) -> Vec<Arc<'a>> {
    let overwritten = |slot: Time| {
        frame.cues().any(|cue| {
            cue.progress > LANDED
                && matches!(*cue.mark, Mark::Slot { time, tone: Tone::Horizon, weight: Weight::Current, .. } if time == slot)
        })
    };
    let cues = frame.cues().filter(|cue| cue.progress > 0.0);
    let arcs = cues.filter_map(|cue| {
        let Mark::Arc { from, to, tone, weight, ref label } = *cue.mark else { return None };
        let weight =
            if weight == Weight::Standing && overwritten(to) { Weight::Spent } else { weight };
        Some(Arc { from, to, colour: tone.into(), weight, label, progress: cue.progress })
    });
    arcs.collect()
}

/// The line on which the arcs stand, with a tick for each time.
fn ruler(layout: &Layout) -> Shape {
    let ((first, last), y) = (layout.sight(), baseline(layout));
    Path::stroked(Colour::Muted.faded(0.6), 1.0).with(|path| {
        path.line(Point::new(layout.x(first), y), Point::new(layout.x(last), y));
        for time in layout.times() {
            path.line(Point::new(layout.x(time), y - 3.0), Point::new(layout.x(time), y + 3.0));
        }
    })
}

/// The rectangle for the label of `arc`: in sight, and clear of the `arcs` and the labels so far.
fn place(layout: &Layout, arc: &Arc, arcs: &[Arc], taken: &[Rect]) -> Rect {
    let (lane, width) = (layout.lane(), Text::width(arc.label, LABEL) + 6.0);
    let near = |Point { x, y }| {
        let x = x.min(lane.x + lane.width - width / 2.0).max(lane.x + width / 2.0);
        let mut rect = Rect::around(Point::new(x, y), width, LABEL + 2.0);
        for other in taken {
            if other.meets(rect) {
                // Later labels belong to earlier times, in a walk as in a round.
                rect.x = other.x - width;
            }
        }
        rect
    };
    if arc.to < arc.from {
        // The hops of a walk all leave from the present, so each is named where it lands.
        return near(Point::new(layout.x(arc.to), slot_line(layout)));
    }
    // No arc reaches the top line of the lane.
    let (apex, top) = (arc.point(layout, 0.5), lane.y + LIFT);
    let heights = std::iter::successors(Some(apex.y - LIFT), |y| Some(y - 2.0));
    let mut rising = heights.take_while(|&y| y > top).map(|y| near(Point::new(apex.x, y)));
    let clear = rising.find(|&rect| !arcs.iter().any(|it| it.crosses(layout, rect)));
    clear.unwrap_or_else(|| near(Point::new(apex.x, top)))
}
