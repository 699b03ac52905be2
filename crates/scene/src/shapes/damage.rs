//! Where two pictures differ, so that a painter can leave the rest alone.

use super::geometry::{Point, Rect};
use super::shape::{Align, Layer, Segment, Shape, Text};

impl Shape {
    /// A rectangle that holds all of its ink, with some to spare.
    pub fn bounds(&self) -> Rect {
        let (mut low, mut high) = (Point::new(f64::MAX, f64::MAX), Point::new(f64::MIN, f64::MIN));
        let mut cover = |at: Point, radius: f64| {
            low = Point::new(low.x.min(at.x - radius), low.y.min(at.y - radius));
            high = Point::new(high.x.max(at.x + radius), high.y.max(at.y + radius));
        };
        match self {
            Self::Stamp { origin, stamp, .. } => {
                [*origin, origin.shifted(stamp.size().x, stamp.size().y)]
                    .into_iter()
                    .for_each(|at| cover(at, 1.0))
            }
            Self::Text(text) => {
                // Users' text may fall back to a font that is far wider than the guess.
                let width = Text::width(&text.text, text.size)
                    * if text.text.is_ascii() { 1.3 } else { 2.0 };
                let start = if text.align == Align::Start {
                    text.at
                } else {
                    text.at.shifted(-width / 2.0, 0.0)
                };
                [start, start.shifted(width, 0.0)].into_iter().for_each(|at| cover(at, text.size));
            }
            Self::Path(path) => {
                let pen = path.stroke.map_or(0.0, |stroke| stroke.width) + 1.0;
                for segment in &path.segments {
                    match *segment {
                        Segment::Move(at) | Segment::Line(at) => cover(at, pen),
                        Segment::Curve(via, to) => {
                            [via, to].into_iter().for_each(|at| cover(at, pen))
                        }
                        Segment::Circle(at, radius) => cover(at, radius + pen),
                        Segment::Close => {}
                    }
                }
            }
        }
        if low.x > high.x {
            Rect::new(0.0, 0.0, 0.0, 0.0)
        } else {
            Rect::new(low.x, low.y, high.x - low.x, high.y - low.y)
        }
    }
}

/// None if it is no use to look: the layers are others, or most of the picture has changed.
pub fn damage(old: &[Layer], new: &[Layer]) -> Option<Vec<Rect>> {
    const MOST: usize = 48;
    if !old.iter().map(|layer| layer.clip).eq(new.iter().map(|layer| layer.clip)) {
        return None;
    }
    let mut changed: Vec<&Shape> = Vec::new();
    for (old, new) in old.iter().zip(new) {
        // Shapes that both have, in the same order, are left as they are.
        let mut rest = &old.shapes[..];
        for shape in &new.shapes {
            match rest.iter().take(MOST).position(|known| known == shape) {
                Some(index) => {
                    changed.extend(&rest[..index]);
                    rest = &rest[index + 1..];
                }
                None => changed.push(shape),
            }
            if changed.len() > MOST {
                return None;
            }
        }
        changed.extend(rest);
    }
    Some(changed.into_iter().map(Shape::bounds).collect())
}
