//! The kinds of text that go with a step of a puzzle.

use crate::worlds::Depth;

/// A narration tells what happens at one step. The page and `corescope trace` both give it.
pub struct Narration {
    pub heading: String,
    pub sentence: String,
}

/// Notes are the background that the page gives beside a puzzle's picture.
pub struct Notes {
    /// What the puzzle is there to show, if its rules do not say.
    pub claim: Option<&'static str>,
    pub rules: Rules,
    pub depths: Option<DepthTable>,
    /// A remark in small print, such as how to read the picture.
    pub footnote: String,
    pub legend: &'static [LegendEntry],
}

/// The rules say how a puzzle goes.
pub enum Rules {
    Story(String),
    /// What each process does, as the numbered lines of a protocol.
    Steps {
        title: String,
        steps: Vec<String>,
    },
}

/// A depth table shows how deep "everyone knows" goes for each of a series of facts.
pub struct DepthTable {
    pub fact_heading: &'static str,
    pub depth_heading: &'static str,
    pub rows: Vec<DepthRow>,
}

/// A depth row is one fact of a [`DepthTable`] with its depth, both in words.
pub struct DepthRow {
    pub fact: String,
    pub depth: String,
}

impl DepthRow {
    pub(crate) fn new(fact: String, depth: Depth) -> Self {
        let depth = match depth {
            Depth::False => "false here".into(),
            Depth::Finite(0) => "true, but not known to all".into(),
            Depth::Finite(depth) => format!("{depth} deep"),
            Depth::Common => "∞: common knowledge".into(),
        };
        Self { fact, depth }
    }
}

/// A legend entry explains one kind of mark in the picture.
pub struct LegendEntry {
    pub swatch: Swatch,
    /// What is written on the swatch.
    pub symbol: &'static str,
    pub meaning: &'static str,
}

impl LegendEntry {
    pub(crate) const fn new(swatch: Swatch, symbol: &'static str, meaning: &'static str) -> Self {
        Self { swatch, symbol, meaning }
    }
}

/// A swatch is the kind of mark that a legend entry is about. The scene chooses how each looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    /// A lost message or a dead process.
    Failure,
    /// What the picture is chiefly about, such as the real world.
    Highlight,
    /// A possible world.
    World,
    /// A link between two worlds that someone cannot tell apart.
    Link,
    /// A message that has arrived.
    Message,
    Zero,
    One,
    Bivalent,
    Blocked,
}
