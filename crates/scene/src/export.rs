//! A run or a puzzle as the text of a file, for the page and the command alike.

use corescope_formats::{Document, Place, csv, shiviz};
use corescope_protocols::Trace;

use crate::exhibit::Curator;
use crate::figure::Figure;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Tikz,
    Csv,
    Shiviz,
}

impl Format {
    /// `figure` draws a run. None for the log of a puzzle, which has no trace.
    pub fn write(
        self,
        document: &Document,
        place: Place,
        figure: impl FnOnce(&Trace) -> Figure,
    ) -> Option<String> {
        let mut text = String::new();
        let figure = match (document, self) {
            (Document::Puzzle(_), Self::Csv | Self::Shiviz) => return None,
            (Document::Puzzle(puzzle), _) => {
                Curator::default().figure(puzzle, place.time.0 as usize)
            }
            (Document::Run(run), _) => {
                let trace = Trace::new(run.clone());
                match self {
                    Self::Csv => return csv(&trace, &mut text).ok().map(|()| text),
                    Self::Shiviz => return shiviz(&trace, &mut text).ok().map(|()| text),
                    Self::Svg | Self::Tikz => figure(&trace),
                }
            }
        };
        Some(if self == Self::Svg { figure.svg() } else { figure.tikz() })
    }
}
