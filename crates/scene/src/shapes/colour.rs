//! Colours are roles. The painter has the palette.

use corescope_protocols::Tone;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Surface,
    Ink,
    Muted,
    Lost,
    Good,
    Bad,
    Horizon,
    Core,
    Changed,
}

impl Colour {
    /// In the order of the variants, so that `colour as usize` indexes it.
    pub const NAMES: [&str; 9] =
        ["surface", "ink", "muted", "lost", "good", "bad", "horizon", "core", "changed"];

    pub(crate) fn faded(self, alpha: f64) -> Paint {
        Paint { colour: self, alpha }
    }
}

impl From<Tone> for Colour {
    fn from(tone: Tone) -> Self {
        match tone {
            Tone::View => Self::Ink,
            Tone::Good => Self::Good,
            Tone::Bad => Self::Bad,
            Tone::Horizon => Self::Horizon,
            Tone::Core => Self::Core,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub colour: Colour,
    pub alpha: f64,
}

impl From<Colour> for Paint {
    fn from(colour: Colour) -> Self {
        colour.faded(1.0)
    }
}
