//! The sliding window of the model with recoveries. It is drawn above and below the grid, and not
//! on it, where it would tint the core.

use corescope_model::Time;
use corescope_protocols::Mark;

use super::lane;
use crate::grid::frame::Frame;
use crate::grid::layout::AXIS;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text};

/// The window's left and right edges as it slides, and its label.
fn window<'a>(frame: &'a Frame) -> Option<(f64, f64, &'a str)> {
    let layout = &frame.layout;
    let found = frame.cues().find_map(|cue| {
        let Mark::Window { from, to, label } = cue.mark else { return None };
        let slide = |time: Time| {
            (layout.x(time) - layout.column * (1.0 - cue.progress)).max(layout.x(Time::START))
        };
        let label = if cue.progress > 0.5 { label.as_str() } else { "window" };
        Some((slide(*from).max(0.0), slide(*to), label))
    });
    found.filter(|(left, right, _)| right > left)
}

/// A band behind the window's times on the axis.
pub(crate) fn band(frame: &Frame) -> Vec<Shape> {
    let band = |(left, right, _): (f64, f64, &str)| {
        let rect =
            Rect::around(Point::new((left + right) / 2.0, AXIS / 2.0), right - left + 26.0, 24.0);
        Path::filled(Colour::Horizon.faded(0.16)).panel(rect, 8.0)
    };
    Vec::from_iter(window(frame).map(band))
}

/// A bracket with the window's label, on the first row of the lane.
pub(crate) fn bracket(frame: &Frame) -> Vec<Shape> {
    let Some((left, right, label)) = window(frame) else { return Vec::new() };
    let (layout, row) = (&frame.layout, lane::row(&frame.layout, 0));
    let (y, width) = (row.centre().y, Text::width(label, lane::LABEL));
    let middle = (left.max(row.x) + right) / 2.0;
    // A label that would hide the bracket goes beside it, where there is more room.
    let x = match (right - left > width + 12.0, middle < row.centre().x) {
        (true, _) => middle,
        (false, true) => right + width / 2.0 + 4.0,
        (false, false) => left - width / 2.0 - 4.0,
    };
    let at = Point::new(layout.kept_in_sight(x, width), y);
    vec![
        Path::stroked(Colour::Horizon, 2.0).with(|path| {
            path.line(Point::new(left, y), Point::new(right, y));
            for end in [left, right] {
                path.line(Point::new(end, y - 5.0), Point::new(end, y + 5.0));
            }
        }),
        Path::filled(Colour::Surface).panel(Rect::around(at, width, row.height), 0.0),
        Shape::bold(at, label, lane::LABEL, Colour::Horizon),
    ]
}
