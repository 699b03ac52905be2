//! A picture on its way to a file.

mod svg;
mod tikz;

use std::fmt;

pub(crate) use svg::inline;

use corescope_engine::{Node, Story, Trace};

use crate::{Frame, Layer, Layout, Point, Viewport};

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
            (run.n() as f64, run.rounds().clamp(1, (12_000 / run.n().pow(2)).clamp(10, 40)) as f64);
        let (column, row) = (
            (800.0 / rounds).clamp(60.0 + n, 200.0).floor(),
            (330.0 / n).clamp(20.0, 66.0).floor(),
        );
        let size = Point::new((170.0 + column * rounds).max(620.0), 144.0 + row * n);
        let mut viewport = Viewport { width: size.x, height: size.y, scroll: Point::default() };
        viewport.scroll = Layout::new(run, viewport).following(selected);
        let still = Frame::still(trace, Layout::new(run, viewport), selected, story);
        let layers = pose(still).layers();
        Self { title: run.title().into(), size, layers }
    }
}

/// A length to a tenth of a pixel, or an opacity to a hundredth. It spares the page the code that
/// prints floating-point numbers.
struct Fixed(f64, i64);

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (units, scale) = ((self.0 * self.1 as f64).round() as i64, self.1);
        write!(f, "{}{}", if units < 0 { "-" } else { "" }, units.abs() / scale)?;
        match units.abs() % scale {
            0 => Ok(()),
            fraction => write!(f, ".{}", &(scale + fraction).to_string()[1..]),
        }
    }
}

fn px(length: f64) -> Fixed {
    Fixed(length, 10)
}

fn share(alpha: f64) -> Fixed {
    Fixed(alpha, 100)
}
