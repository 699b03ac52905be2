//! Marks on whole times and rounds: clean rounds and the moment of an action.

use corescope_model::{Round, Time};
use corescope_protocols::Mark;
use corescope_runs::Moment;

use crate::grid::frame::Frame;
use crate::grid::layout::AXIS;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text};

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
    let band = |round: Round| {
        let rect = Rect { x: layout.x(round.start()), width: layout.column, ..grid };
        Path::filled(Colour::Bad.faded(0.08)).panel(rect, 0.0)
    };
    let dirty =
        rounds(frame).filter(|(_, clean)| !clean).map(|(round, _)| round).chain(spoiled(frame));
    dirty.map(band).collect()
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

/// The labels at the top of those lines.
pub(crate) fn flags(frame: &Frame) -> Vec<Shape> {
    let (layout, mut shapes) = (&frame.layout, Vec::new());
    let mut taken: Option<Rect> = None;
    for (time, text, actual) in moments(frame).into_iter().rev() {
        let width = Text::width(&text, 12.0) + 12.0;
        let at = Point::new(layout.kept_in_sight(layout.x(time), width), AXIS + 6.0);
        let mut rect = Rect::around(at, width, 18.0);
        // The flag of the fixed wait gives way to that of the action.
        if let Some(other) = taken.filter(|other| other.meets(rect)) {
            rect.x = if at.x < other.centre().x {
                other.x - width - 2.0
            } else {
                other.x + other.width + 2.0
            };
        }
        taken = Some(rect);
        let (fill, line, ink) = if actual {
            (Colour::Ink, Colour::Ink, Colour::Surface)
        } else {
            (Colour::Surface, Colour::Muted, Colour::Muted)
        };
        shapes.push(Path::filled(fill).outlined(line, 1.0).panel(rect, 6.0));
        shapes.push(Shape::bold(rect.centre(), text, 12.0, ink));
    }
    shapes
}
