//! Pictures that repeat. They cost most of a frame to draw, so a painter may keep their pixels.

use crate::shape::{Colour, Path, Point, Shape};
use crate::wiring::Wiring;

#[derive(Clone, Debug, PartialEq)]
pub struct Stamp(pub(crate) Motif);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Motif {
    /// All the messages of a round.
    Round(Wiring),
    /// All the nodes of a time, centred in a strip `NODE_STRIP` wide.
    Nodes { n: usize, row: f64, radius: f64, ink: f64 },
}

pub(crate) const NODE_STRIP: f64 = 16.0;

impl Stamp {
    pub fn size(&self) -> Point {
        match self.0 {
            Motif::Round(ref wiring) => wiring.size(),
            Motif::Nodes { n, row, .. } => Point::new(NODE_STRIP, row * n as f64),
        }
    }

    /// Shapes, relative to the stamp's top left corner.
    pub fn shapes(&self) -> Vec<Shape> {
        match self.0 {
            Motif::Round(ref wiring) => wiring.shapes(),
            Motif::Nodes { n, row, radius, ink } => {
                vec![Path::filled(Colour::Surface).outlined(Colour::Ink.faded(ink), 1.5).with(
                    |path| {
                        for index in 0..n {
                            path.circle(
                                Point::new(NODE_STRIP / 2.0, row * (index as f64 + 0.5)),
                                radius,
                            );
                        }
                    },
                )]
            }
        }
    }
}
