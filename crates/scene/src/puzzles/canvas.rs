//! A puzzle's picture while it is being drawn, and the shapes that the puzzles share.

use corescope_puzzles::{Move, MoveGroup};

use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

/// A click area is a rectangle of the picture that makes a move when it is clicked.
pub struct ClickArea {
    /// Its left, top, width and height, in whole pixels.
    pub rect: [i32; 4],
    pub on_click: Move,
}

/// A canvas collects the parts of a picture.
#[derive(Default)]
pub(super) struct Canvas {
    pub size: Point,
    /// The shapes that the page does not animate.
    pub still: Vec<Shape>,
    /// The shapes that this step adds, which fade in.
    pub arriving: Vec<Shape>,
    /// The shapes that this step takes away, which fall out.
    pub leaving: Vec<Shape>,
    pub inset: String,
    pub click_areas: Vec<ClickArea>,
    pub overflow: Option<MoveGroup>,
}

impl Canvas {
    pub(super) fn new(size: Point) -> Self {
        Self { size, ..Self::default() }
    }

    pub(super) fn is_narrow(&self) -> bool {
        self.size.x < 600.0
    }

    /// The list for shapes that may be new at this step.
    pub(super) fn layer(&mut self, is_new: bool) -> &mut Vec<Shape> {
        if is_new { &mut self.arriving } else { &mut self.still }
    }

    pub(super) fn clickable(&mut self, rect: Rect, on_click: &Move) {
        self.click_areas.push(ClickArea { rect: rect.rounded(), on_click: on_click.clone() });
    }

    pub(super) fn caption(&mut self, at: Point, text: impl ToString) {
        self.still.push(Text::new(at, text, 13.0, Colour::Muted).starting().into());
    }
}

pub(super) fn arrow(from: Point, to: Point, gap: f64, path: Path) -> Shape {
    let (start, tip) = (from.step(to, gap), to.step(from, gap));
    path.with(|path| {
        path.line(start, tip);
        path.barbs(start, tip, (gap * 0.9).clamp(4.0, 9.0));
    })
}

/// A message that never arrives, as on the grid.
pub(super) fn broken(from: Point, to: Point, arm: f64) -> [Shape; 3] {
    let cross = from.toward(to, 0.72);
    [
        Path::stroked(Colour::Lost, arm * 0.4).between(from, cross),
        Path::stroked(Colour::Lost, 1.3).dashed(3.0, 5.0).between(cross, to),
        Path::stroked(Colour::Lost, arm * 0.5).crossed(cross, arm),
    ]
}

pub(super) fn answer(at: Point, yes: bool) -> [Shape; 2] {
    if yes {
        plate(at, "Yes!", 14.0, Colour::Core, true)
    } else {
        plate(at, "No", 13.0, Colour::Muted, false)
    }
}
