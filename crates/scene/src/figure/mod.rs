//! A picture on its way to a file.

mod svg;
mod tikz;

use corescope_model::Node;
use corescope_protocols::{Story, Trace};

use crate::frame::Frame;
use crate::layout::{Layout, Viewport};
use crate::shape::{Layer, Point};
pub(crate) use svg::inline;

/// The page's light palette, in the order of `Colour::NAMES`. Figures go on white paper.
const PALETTE: [&str; 9] =
    ["ffffff", "1c2330", "5d6675", "b93608", "0b66b8", "9b3a9b", "946200", "087a58", "ffe98a"];

pub struct Figure {
    pub title: String,
    pub size: Point,
    pub layers: Vec<Layer>,
}

impl Figure {
    /// The grid with `story` fully told, unless `pose` changes that. Of a long run, it has the
    /// rounds around `selected`.
    pub fn of(
        trace: &Trace,
        selected: Node,
        story: &Story,
        pose: impl FnOnce(Frame) -> Frame,
    ) -> Self {
        let run = trace.run();
        let (n, rounds) =
            (run.n as f64, run.rounds().clamp(1, (12_000 / run.n.pow(2)).clamp(10, 40)) as f64);
        let (column, row) = (
            (800.0 / rounds).clamp(60.0 + n, 200.0).floor(),
            (330.0 / n).clamp(20.0, 66.0).floor(),
        );
        let size = Point::new((170.0 + column * rounds).max(620.0), 144.0 + row * n);
        let mut viewport = Viewport { width: size.x, height: size.y, scroll: Point::default() };
        viewport.scroll = Layout::new(run, viewport).following(selected);
        let still = Frame::still(trace, Layout::new(run, viewport), selected, story);
        let layers = pose(still).layers();
        Self { title: run.title.clone(), size, layers }
    }
}

/// A length, to a tenth of a pixel.
fn px(length: f64) -> f64 {
    rounded(length, 10.0)
}

/// An opacity, to a hundredth.
fn share(alpha: f64) -> f64 {
    rounded(alpha, 100.0)
}

fn rounded(number: f64, parts: f64) -> f64 {
    // Adding zero keeps "-0" out of the file.
    (number * parts).round() / parts + 0.0
}
