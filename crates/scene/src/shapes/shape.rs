//! The few shapes that a painter has to know.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use super::colour::Paint;
use super::geometry::{Point, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub paint: Paint,
    pub width: f64,
    /// The lengths of a dash and a gap.
    pub dash: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Move(Point),
    Line(Point),
    /// A quadratic curve: its control point, then its end.
    Curve(Point, Point),
    Circle(Point, f64),
    Close,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub segments: Vec<Segment>,
    pub fill: Option<Paint>,
    pub stroke: Option<Stroke>,
}

impl Path {
    pub(crate) fn filled(paint: impl Into<Paint>) -> Self {
        Self { fill: Some(paint.into()), ..Self::default() }
    }

    pub(crate) fn stroked(paint: impl Into<Paint>, width: f64) -> Self {
        Self::default().outlined(paint, width)
    }

    pub(crate) fn outlined(mut self, paint: impl Into<Paint>, width: f64) -> Self {
        self.stroke = Some(Stroke { paint: paint.into(), width, dash: None });
        self
    }

    pub(crate) fn dashed(mut self, dash: f64, gap: f64) -> Self {
        self.stroke = self.stroke.map(|stroke| Stroke { dash: Some((dash, gap)), ..stroke });
        self
    }

    pub(crate) fn with(mut self, draw: impl FnOnce(&mut Self)) -> Shape {
        draw(&mut self);
        Shape::Path(self)
    }

    /// A rectangle with rounded corners, and nothing else.
    pub(crate) fn panel(self, rect: Rect, radius: f64) -> Shape {
        self.with(|path| path.rect(rect, radius))
    }

    pub(crate) fn between(self, from: Point, to: Point) -> Shape {
        self.with(|path| path.line(from, to))
    }

    pub(crate) fn disc(self, centre: Point, radius: f64) -> Shape {
        self.with(|path| path.circle(centre, radius))
    }

    pub(crate) fn crossed(self, centre: Point, arm: f64) -> Shape {
        self.with(|path| path.cross(centre, arm))
    }

    pub(crate) fn line(&mut self, from: Point, to: Point) {
        self.segments.extend([Segment::Move(from), Segment::Line(to)]);
    }

    pub(crate) fn circle(&mut self, centre: Point, radius: f64) {
        self.segments.push(Segment::Circle(centre, radius));
    }

    pub(crate) fn cross(&mut self, centre: Point, arm: f64) {
        self.line(centre.shifted(-arm, -arm), centre.shifted(arm, arm));
        self.line(centre.shifted(-arm, arm), centre.shifted(arm, -arm));
    }

    /// The two barbs of an arrow that comes from `from` and ends at `tip`.
    pub(crate) fn barbs(&mut self, from: Point, tip: Point, size: f64) {
        let back = tip.step(from, size);
        let (dx, dy) = ((back.y - tip.y) * 0.5, (tip.x - back.x) * 0.5);
        self.line(back.shifted(dx, dy), tip);
        self.segments.push(Segment::Line(back.shifted(-dx, -dy)));
    }

    /// A wavy line, which ends straight so that it can take barbs.
    pub(crate) fn wave(&mut self, from: Point, to: Point) {
        let length = from.distance(to);
        let (dx, dy) = ((to.y - from.y) / length * 4.5, (from.x - to.x) / length * 4.5);
        let crests = ((length - 10.0) / 7.0).max(2.0).floor();
        let along = |crest: f64| from.step(to, 7.0 * crest);
        self.segments.push(Segment::Move(from));
        for crest in (0..crests as u32).map(f64::from) {
            let side = if (crest as u32).is_multiple_of(2) { 1.0 } else { -1.0 };
            self.segments.push(Segment::Curve(
                along(crest + 0.5).shifted(dx * side, dy * side),
                along(crest + 1.0),
            ));
        }
        self.segments.push(Segment::Line(to));
    }

    /// A closed figure whose corners are rounded by up to `radius`.
    pub(crate) fn polygon(&mut self, corners: &[Point], radius: f64) {
        for (index, &corner) in corners.iter().enumerate() {
            let beside = |offset: usize| {
                let other = corners[(index + offset) % corners.len()];
                corner.step(other, radius.min(corner.distance(other) / 2.0))
            };
            let entry = beside(corners.len() - 1);
            self.segments.push(if index == 0 {
                Segment::Move(entry)
            } else {
                Segment::Line(entry)
            });
            self.segments.push(Segment::Curve(corner, beside(1)));
        }
        self.segments.push(Segment::Close);
    }

    pub(crate) fn rect(&mut self, rect: Rect, radius: f64) {
        let (corner, w, h) = (Point::new(rect.x, rect.y), rect.width, rect.height);
        self.polygon(
            &[(0.0, 0.0), (w, 0.0), (w, h), (0.0, h)].map(|(dx, dy)| corner.shifted(dx, dy)),
            radius,
        );
    }

    pub(crate) fn diamond(&mut self, centre: Point, radius: f64) {
        let corners = [(0.0, -radius), (radius, 0.0), (0.0, radius), (-radius, 0.0)];
        self.polygon(&corners.map(|(dx, dy)| centre.shifted(dx, dy)), radius / 4.0);
    }

    /// A crown that stands on `base`, and reaches `size` to either side.
    pub(crate) fn crown(&mut self, base: Point, size: f64) {
        const OUTLINE: [(f64, f64); 7] = [
            (-0.8, 0.0),
            (-1.0, -1.1),
            (-0.45, -0.6),
            (0.0, -1.3),
            (0.45, -0.6),
            (1.0, -1.1),
            (0.8, 0.0),
        ];
        self.polygon(&OUTLINE.map(|(x, y)| base.shifted(x * size, y * size)), 1.0);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Start,
    Centre,
}

/// One line of text, centred vertically on `at`.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub at: Point,
    pub text: String,
    pub size: f64,
    pub bold: bool,
    pub align: Align,
    pub paint: Paint,
}

impl Text {
    pub(crate) fn new(at: Point, text: impl ToString, size: f64, paint: impl Into<Paint>) -> Self {
        Self {
            at,
            text: text.to_string(),
            size,
            bold: false,
            align: Align::Centre,
            paint: paint.into(),
        }
    }

    pub(crate) fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub(crate) fn starting(self) -> Self {
        Self { align: Align::Start, ..self }
    }

    /// A guess, since a scene has no fonts. It errs on the wide side.
    pub(crate) fn width(text: &str, size: f64) -> f64 {
        let width = |c: char| match c {
            'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | '.' | ',' | '₀'..='₉' => 0.4,
            'm' | 'w' | 'M' | 'W' | '\u{2000}'.. => 1.0,
            'A'..='Z' => 0.72,
            _ => 0.62,
        };
        text.chars().map(width).sum::<f64>() * size
    }
}

#[derive(Clone, Debug, PartialEq, derive_more::From)]
pub enum Shape {
    Path(Path),
    #[from]
    Text(Text),
    Stamp {
        origin: Point,
        alpha: f64,
        stamp: Stamp,
    },
}

impl Shape {
    pub(crate) fn text(at: Point, text: impl ToString, size: f64, paint: impl Into<Paint>) -> Self {
        Text::new(at, text, size, paint).into()
    }

    pub(crate) fn bold(at: Point, text: impl ToString, size: f64, paint: impl Into<Paint>) -> Self {
        Text::new(at, text, size, paint).bold().into()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub clip: Rect,
    pub shapes: Vec<Shape>,
}

/// A picture that repeats. These cost most of a frame to draw, so a painter may keep their pixels.
pub type Stamp = Rc<dyn Motif>;

pub trait Motif: Any + Debug {
    fn size(&self) -> Point;

    /// Relative to its top left corner.
    fn shapes(&self) -> Vec<Shape>;

    fn equals(&self, other: &dyn Any) -> bool;
}

impl PartialEq for dyn Motif {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}
