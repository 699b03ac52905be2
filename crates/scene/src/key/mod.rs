//! The key to a picture. The page shows it under the picture, and an exported figure includes it.

mod sample;

use crate::shapes::{Colour, Layer, Point, Rect, Text};
use crate::writers::{Figure, element, inline};
pub(crate) use sample::Sample;

const LETTERS: f64 = 13.0;
const LINE: f64 = 24.0;
/// Between a sample and its meaning.
const NEAR: f64 = 5.0;
/// Between two entries.
const APART: f64 = 12.0;

/// A key entry explains one kind of mark.
pub struct KeyEntry {
    sample: Sample,
    pub meaning: String,
}

impl KeyEntry {
    pub(crate) fn new(sample: Sample, meaning: impl Into<String>) -> Self {
        Self { sample, meaning: meaning.into() }
    }

    /// An `<svg>` element with a sample of the mark. It holds no text of the user's.
    pub fn svg(&self) -> String {
        let Point { x, y } = Sample::SIZE;
        element(Sample::SIZE, &inline(&self.sample.shapes(Point::new(x / 2.0, y / 2.0))))
    }

    fn width(&self) -> f64 {
        Sample::SIZE.x + NEAR + Text::width(&self.meaning, LETTERS) + APART
    }
}

impl Figure {
    /// The same figure, made taller by its key.
    pub(crate) fn with_key(mut self, entries: &[KeyEntry]) -> Self {
        let key = draw(entries, self.size.y, self.size.x);
        self.size.y += key.clip.height;
        self.layers.push(key);
        self
    }
}

/// The entries in centred lines that start at `top`.
fn draw(entries: &[KeyEntry], top: f64, width: f64) -> Layer {
    let length = |line: &[&KeyEntry]| line.iter().map(|entry| entry.width()).sum::<f64>();
    // Lines of about the same length leave no entry alone on the last.
    let total: f64 = entries.iter().map(KeyEntry::width).sum();
    let share = total / (total / width).ceil();
    let has_room = |line: &[&KeyEntry], entry: &KeyEntry| {
        length(line) < share && length(line) + entry.width() <= width
    };
    let mut lines: Vec<Vec<&KeyEntry>> = Vec::new();
    for entry in entries {
        match lines.last_mut().filter(|line| has_room(line, entry)) {
            Some(line) => line.push(entry),
            None => lines.push(vec![entry]),
        }
    }
    let (mut shapes, mut y) = (Vec::new(), top + LINE * 0.75);
    for line in &lines {
        let mut x = (width - length(line) + APART) / 2.0;
        for entry in line {
            shapes.extend(entry.sample.shapes(Point::new(x + Sample::SIZE.x / 2.0, y)));
            let start = Point::new(x + Sample::SIZE.x + NEAR, y);
            shapes.push(Text::new(start, &entry.meaning, LETTERS, Colour::Ink).starting().into());
            x += entry.width();
        }
        y += LINE;
    }
    Layer { clip: Rect::new(0.0, top, width, LINE * (lines.len() as f64 + 0.5)), shapes }
}
