//! An exhibit while it is being drawn, and the shapes that the puzzles share.

use corescope_puzzles::{Puzzle, Setup};

use super::exhibit::{Exhibit, Move};
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};
use crate::writers::{element, inline};

pub(super) struct Board {
    pub exhibit: Exhibit,
    pub size: Point,
    title: String,
    pub still: Vec<Shape>,
    /// What this step adds, and what it takes away. The page animates both.
    pub arriving: Vec<Shape>,
    pub leaving: Vec<Shape>,
}

impl Board {
    pub(super) fn new(title: &str, step: usize, size: Point) -> Self {
        let exhibit = Exhibit { step, ..Exhibit::default() };
        Self {
            exhibit,
            size,
            title: title.into(),
            still: Vec::new(),
            arriving: Vec::new(),
            leaving: Vec::new(),
        }
    }

    pub(super) fn is_narrow(&self) -> bool {
        self.size.x < 600.0
    }

    /// Sets the last step, and returns the one to show.
    pub(super) fn steps(&mut self, last: usize) -> usize {
        (self.exhibit.last, self.exhibit.step) = (last, self.exhibit.step.min(last));
        self.exhibit.step
    }

    pub(super) fn offer(
        &self,
        label: impl ToString,
        told: String,
        setup: Setup,
        step: usize,
    ) -> Move {
        let puzzle = Puzzle { title: self.title.clone(), setup };
        Move { label: label.to_string(), pressed: None, told, puzzle, step }
    }

    pub(super) fn spot(&mut self, rect: Rect, offer: Move) {
        self.exhibit.spots.push((rect.rounded(), offer));
    }

    pub(super) fn caption(&mut self, at: Point, text: impl ToString) {
        self.still.push(Text::new(at, text, 13.0, Colour::Muted).starting().into());
    }

    pub(super) fn finish(self) -> Exhibit {
        let body = format!(
            r#"{}<g class="arriving">{}</g><g class="leaving">{}</g>"#,
            inline(&self.still),
            inline(&self.arriving),
            inline(&self.leaving)
        );
        Exhibit { picture: element(self.size, &body), ..self.exhibit }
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
