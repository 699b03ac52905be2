//! Marks on whole times and rounds: the sliding window, clean rounds and the moment of an action.

use corescope_model::{Round, Time};
use corescope_protocols::Mark;
use corescope_runs::Moment;

use crate::grid::frame::Frame;
use crate::grid::layout::AXIS;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text};

/// The window's left and right edges as it slides, and its label.
fn window<'a>(frame: &'a Frame) -> Option<(f64, f64, &'a str)> {
    let layout = &frame.layout;
    frame.cues().find_map(|cue| {
        let Mark::Window { from, to, label } = cue.mark else { return None };
        let slide = |time: Time| {
            (layout.x(time) - layout.column * (1.0 - cue.progress)).max(layout.x(Time::START))
        };
        let label = if cue.progress > 0.5 { label.as_str() } else { "window" };
        Some((slide(*from).max(0.0), slide(*to), label))
    })
}

fn rounds(frame: &Frame) -> impl Iterator<Item = (Round, bool)> {
    let shown = frame.layout.times().skip(1).filter(|_| frame.clean_rounds);
    shown.map(|time| (time.round_before(), frame.trace.is_clean(time.round_before())))
}

fn spoiled(frame: &Frame) -> impl Iterator<Item = Round> {
    let marks = frame.story.backdrop.iter().filter(|_| !frame.discreet);
    marks.filter_map(|mark| if let Mark::Spoiled(round) = *mark { Some(round) } else { None })
}

pub(crate) fn shading(frame: &Frame) -> Vec<Shape> {
    let (layout, grid) = (&frame.layout, frame.layout.grid());
    let band = |paint, left: f64, right: f64| {
        Path::filled(paint).panel(Rect { x: left, width: right - left, ..grid }, 0.0)
    };
    let dirty =
        rounds(frame).filter(|(_, clean)| !clean).map(|(round, _)| round).chain(spoiled(frame));
    let mut shapes: Vec<Shape> = dirty
        .map(|round| band(Colour::Bad.faded(0.08), layout.x(round.start()), layout.x(round.end())))
        .collect();
    shapes.extend(
        window(frame).map(|(left, right, _)| band(Colour::Horizon.faded(0.11), left, right)),
    );
    shapes
}

pub(crate) fn clean_labels(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let over =
        |round: Round| Point::new(layout.x(round.start()) + layout.column / 2.0, AXIS / 2.0 + 1.0);
    let label = |(round, clean): (Round, bool)| {
        let text = match (clean, layout.column >= 72.0) {
            (true, true) => "clean",
            (false, true) => "dirty",
            (true, false) => "✓",
            (false, false) => "✗",
        };
        Shape::bold(over(round), text, 12.0, if clean { Colour::Muted } else { Colour::Bad })
    };
    let size = (layout.column / 7.0).clamp(10.0, 14.0).floor();
    let spoiled =
        spoiled(frame).map(|round| Shape::bold(over(round), "spoiled", size, Colour::Bad));
    rounds(frame).map(label).chain(spoiled).collect()
}

/// When the nonfaulty act, and when a fixed wait would have them act. True marks the first.
fn moments(frame: &Frame) -> Vec<(Time, String, bool)> {
    let Some(moment) = Moment::of(frame.trace).filter(|_| !frame.discreet) else {
        return Vec::new();
    };
    let acted = moment.flag.clone().map(|flag| (flag.time, flag.label, true));
    let apart = |time: &Time| {
        *time <= frame.layout.end && moment.flag.as_ref().is_none_or(|flag| flag.time != *time)
    };
    let baseline = moment.baseline.filter(apart).map(|time| (time, "t + 1 rounds".into(), false));
    baseline.into_iter().chain(acted).collect()
}

pub(crate) fn lines(frame: &Frame) -> Vec<Shape> {
    let grid = frame.layout.grid();
    let line = |(time, _, actual): (Time, String, bool)| {
        let top = Point::new(frame.layout.x(time), grid.y);
        let path = if actual {
            Path::stroked(Colour::Ink, 3.0)
        } else {
            Path::stroked(Colour::Muted, 2.0).dashed(1.0, 5.0)
        };
        path.between(top, top.shifted(0.0, grid.height))
    };
    moments(frame).into_iter().map(line).collect()
}

/// Labels on the edges of the grid.
pub(crate) fn flags(frame: &Frame) -> Vec<Shape> {
    let layout = &frame.layout;
    let flag = |at: Point, text: &str, colour: Colour, solid: bool| {
        let (fill, ink) = if solid { (colour, Colour::Surface) } else { (Colour::Surface, colour) };
        let width = Text::width(text, 12.0) + 12.0;
        // A flag whose pole is in sight stays in sight whole.
        let edge = layout.viewport.width;
        let at =
            if at.x < edge { Point::new(at.x.min(edge - width / 2.0 - 1.0), at.y) } else { at };
        let rect = Rect::around(at, width, 18.0);
        [
            Path::filled(fill).outlined(colour, 1.0).panel(rect, 6.0),
            Shape::bold(at, text, 12.0, ink),
        ]
    };
    let mut shapes = Vec::new();
    if let Some((left, right, label)) = window(frame).filter(|window| window.1 > window.0) {
        let at = Point::new((left.max(layout.grid().x) + right) / 2.0, layout.lane().y - 8.0);
        shapes.extend(flag(at, label, Colour::Horizon, false));
    }
    for (time, text, actual) in moments(frame) {
        let colour = if actual { Colour::Ink } else { Colour::Muted };
        shapes.extend(flag(Point::new(layout.x(time), AXIS + 6.0), &text, colour, actual));
    }
    shapes
}
