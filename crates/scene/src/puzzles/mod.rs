//! The puzzles' pictures. Each file turns one kind of `Diagram` into shapes and clickable areas.

mod canvas;
mod flp;
mod generals;
mod inboxes;
mod initially_dead;
mod muddy;
mod numbers;

use corescope_puzzles::{Diagram, LegendEntry, MoveGroup, Notes, Puzzle, Swatch};

use crate::key::{KeyEntry, Sample};
use crate::shapes::{Colour, Point, Rect};
use crate::writers::{Figure, element, inline};
use canvas::Canvas;
pub use canvas::ClickArea;

/// The size of an exported picture.
const FIGURE: Point = Point { x: 960.0, y: 460.0 };

/// A puzzle picture is a diagram drawn at one size for the page, with the places that can be clicked.
pub struct PuzzlePicture {
    /// An `<svg>` element. It holds no text of the user's.
    pub svg: String,
    /// A small second `<svg>` for the panel, or nothing.
    pub inset: String,
    pub click_areas: Vec<ClickArea>,
    /// The diagram's moves that did not fit in the picture, to be offered as buttons.
    pub overflow: Option<MoveGroup>,
}

/// The animations are the classes by which a page moves the shapes that a step adds and takes away.
pub struct Animations {
    pub arriving: &'static str,
    pub leaving: &'static str,
}

impl PuzzlePicture {
    pub fn new(diagram: &Diagram, size: Point, animations: Animations) -> Self {
        let Canvas { still, arriving, leaving, inset, click_areas, overflow, .. } =
            draw(diagram, size);
        let body = format!(
            r#"{}<g class="{}">{}</g><g class="{}">{}</g>"#,
            inline(&still),
            animations.arriving,
            inline(&arriving),
            animations.leaving,
            inline(&leaving)
        );
        Self { svg: element(size, &body), inset, click_areas, overflow }
    }
}

pub fn puzzle_key(notes: &Notes) -> Vec<KeyEntry> {
    let entry = |&LegendEntry { swatch, symbol, meaning }: &LegendEntry| {
        let letter = symbol.chars().next().unwrap_or(' ');
        let sample = match swatch {
            Swatch::Failure => Sample::Blocked,
            Swatch::Highlight => Sample::Region(Colour::Core, letter),
            Swatch::World => Sample::Outline(symbol),
            Swatch::Link => Sample::Disc(Colour::Good, letter),
            Swatch::Message => Sample::Disc(Colour::Ink, letter),
            Swatch::Zero => Sample::Plate(Colour::Good, symbol),
            Swatch::One => Sample::Plate(Colour::Horizon, symbol),
            Swatch::Bivalent => Sample::Plate(Colour::Bad, symbol),
            Swatch::Blocked => Sample::Plate(Colour::Muted, symbol),
        };
        KeyEntry::new(sample, meaning)
    };
    notes.legend.iter().map(entry).collect()
}

pub(crate) fn figure(puzzle: &Puzzle, step: usize) -> Figure {
    let canvas = draw(&puzzle.setup.diagram(step), FIGURE);
    Figure::flat(&puzzle.title, FIGURE, [canvas.still, canvas.arriving].concat())
}

fn draw(diagram: &Diagram, size: Point) -> Canvas {
    let mut canvas = Canvas::new(size);
    match diagram {
        Diagram::Generals(it) => generals::draw(&mut canvas, it),
        Diagram::Muddy(it) => muddy::draw(&mut canvas, it),
        Diagram::Numbers(it) => numbers::draw(&mut canvas, it),
        Diagram::Flp(it) => flp::draw(&mut canvas, it),
        Diagram::Neighbours(it) => flp::first_lemma::draw(&mut canvas, it),
        Diagram::FirstFive(it) => {
            inboxes::draw(&mut canvas, it, Rect::new(4.0, 4.0, size.x - 8.0, size.y - 8.0))
        }
        Diagram::InitiallyDead(it) => initially_dead::draw(&mut canvas, it),
    }
    canvas
}
