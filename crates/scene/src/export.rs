//! A run or a puzzle as the text of a file, for the page and the command alike.

use corescope_explore::Map;
use corescope_formats::{Log, csv, shiviz};
use corescope_puzzles::Puzzle;
use corescope_runs::Trace;

use super::{map, puzzles};
use crate::grid::{Frame, Viewport};
use crate::shapes::Point;
use crate::writers::Figure;

pub struct Format {
    /// The name on the command line.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub extension: &'static str,
    pub media_type: &'static str,
    writer: Writer,
}

enum Writer {
    Picture(fn(&Figure) -> String),
    Log(fn(&Trace) -> Log<'_>),
}

impl Format {
    pub const SVG: Self = Self {
        name: "svg",
        title: "SVG",
        summary: "The picture, for slides and the web",
        extension: "svg",
        media_type: "image/svg+xml",
        writer: Writer::Picture(Figure::svg),
    };

    pub const CSV: Self = Self {
        name: "csv",
        title: "CSV",
        summary: "The trace, one row for each node",
        extension: "csv",
        media_type: "text/csv",
        writer: Writer::Log(csv),
    };

    pub const ALL: &[Self] = &[
        Self::SVG,
        Self {
            name: "tikz",
            title: "TikZ",
            summary: "The picture, as a LaTeX document",
            extension: "tex",
            media_type: "application/x-tex",
            writer: Writer::Picture(Figure::tikz),
        },
        Self::CSV,
        Self {
            name: "shiviz",
            title: "ShiViz",
            summary: "The trace, as a log with vector clocks",
            extension: "log",
            media_type: "text/plain",
            writer: Writer::Log(shiviz),
        },
    ];

    pub fn is_picture(&self) -> bool {
        matches!(self.writer, Writer::Picture(_))
    }

    /// What `of_run` gives, in pieces. None for a picture.
    pub fn log<'a>(&self, trace: &'a Trace) -> Option<Log<'a>> {
        if let Writer::Log(write) = self.writer { Some(write(trace)) } else { None }
    }

    /// `frame` is best laid out by `Layout::for_export`.
    pub fn of_run(&self, frame: &Frame) -> String {
        match self.writer {
            Writer::Picture(write) => write(&handout(frame)),
            Writer::Log(write) => write(frame.trace).collect(),
        }
    }

    /// None for a log, which is of the run whatever the picture.
    pub fn of_map(&self, map: &Map, title: &str) -> Option<String> {
        let Writer::Picture(write) = self.writer else { return None };
        Some(write(&map::figure(map, title).with_key(&map::map_key(map))))
    }

    /// None for a log, since a puzzle has no trace.
    pub fn of_puzzle(&self, puzzle: &Puzzle, step: usize) -> Option<String> {
        let Writer::Picture(write) = self.writer else { return None };
        let key = puzzles::puzzle_key(&puzzle.setup.notes(step));
        Some(write(&puzzles::figure(puzzle, step).with_key(&key)))
    }
}

/// The picture in the colours of the page's theme, on no paper of its own.
pub fn svg_in_page(frame: &Frame) -> String {
    figure(frame).themed_svg()
}

/// The picture with its key, and without what only made sense on the screen.
fn handout(frame: &Frame) -> Figure {
    let changed = if frame.compares_runs() { frame.changed } else { &[] };
    let mut figure = figure(&Frame { changed, hover: None, ..*frame });
    if frame.story.lane.0.is_empty() {
        figure.size.y = frame.layout.lane().y;
    }
    figure.with_key(&frame.key())
}

fn figure(frame: &Frame) -> Figure {
    let Viewport { width, height, .. } = frame.layout.viewport;
    let title = frame.trace.run().title.clone();
    Figure { title, size: Point::new(width, height), layers: frame.layers() }
}
