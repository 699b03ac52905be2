//! A picture on its way to a file.

mod svg;

use std::fmt;

pub(crate) use svg::inline;

use crate::{Layer, Point};

/// The page's light palette, in the order of `Colour::NAMES`. Figures go on white paper.
const PALETTE: [&str; 9] =
    ["ffffff", "1c2330", "5d6675", "c93d0a", "0b66b8", "9b3a9b", "946200", "087a58", "ffe98a"];

pub struct Figure {
    pub title: String,
    pub size: Point,
    pub layers: Vec<Layer>,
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
