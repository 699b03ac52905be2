//! The list of puzzles, and what each of them has to provide.
//!
//! A move in one puzzle may lead to any other, so the folders below all use the `Setup` here.

pub mod first_five;
pub mod flp;
pub mod generals;
pub mod inboxes;
pub mod initially_dead;
mod moves;
pub mod muddy;
pub mod numbers;

use strum::{EnumDiscriminants, EnumMessage, IntoStaticStr, VariantArray};

use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
pub use first_five::FirstFive;
pub use flp::first_lemma::Neighbours;
pub use flp::{Candidate, Configuration, Event, Explorer, Schedule, Valence};
pub use generals::Generals;
pub use initially_dead::InitiallyDead;
pub use moves::{Button, Move, MoveGroup};
pub use muddy::Muddy;
pub use numbers::Numbers;

/// A puzzle is a setup with the title that its author gave it.
#[derive(Clone, Debug, PartialEq)]
pub struct Puzzle {
    pub title: String,
    pub setup: Setup,
}

/// A setup is one of the puzzles, with all the choices that have been made in it.
#[derive(Clone, Debug, PartialEq, EnumDiscriminants)]
#[strum_discriminants(name(PuzzleKind), derive(EnumMessage, IntoStaticStr, VariantArray))]
#[strum_discriminants(doc = "A puzzle kind is one of the puzzles, however it is set.")]
pub enum Setup {
    #[strum_discriminants(strum(serialize = "two-generals", message = "Two generals"))]
    Generals(Generals),
    #[strum_discriminants(strum(serialize = "muddy-children", message = "Muddy children"))]
    Muddy(Muddy),
    #[strum_discriminants(strum(
        serialize = "consecutive-numbers",
        message = "Consecutive numbers"
    ))]
    Numbers(Numbers),
    #[strum_discriminants(strum(serialize = "flp", message = "FLP: asynchrony"))]
    Flp(Schedule),
    #[strum_discriminants(strum(
        serialize = "neighbouring-inputs",
        message = "FLP: the first lemma"
    ))]
    Neighbours(Neighbours),
    #[strum_discriminants(strum(serialize = "first-five", message = "Wait for five of six"))]
    FirstFive(FirstFive),
    #[strum_discriminants(strum(serialize = "initially-dead", message = "Initially dead"))]
    InitiallyDead(InitiallyDead),
}

/// A diagram is what the picture of one step contains, with no coordinates or colours.
pub enum Diagram {
    Generals(generals::GeneralsDiagram),
    Muddy(muddy::MuddyDiagram),
    Numbers(numbers::NumbersDiagram),
    Flp(flp::FlpDiagram),
    Neighbours(flp::first_lemma::NeighboursDiagram),
    FirstFive(inboxes::Inboxes),
    InitiallyDead(initially_dead::InitiallyDeadDiagram),
}

/// A playable is the setup of any one puzzle, as the page and the command need it.
///
/// Every `step` is at most `last_step()`. Only FLP has a use for the `explorer`.
pub(crate) trait Playable {
    /// The authors, title and year of the puzzle's source.
    fn credit(&self) -> &'static str;

    fn last_step(&self) -> usize;

    /// The step at which the puzzle is best first seen.
    fn opening_step(&self) -> usize {
        0
    }

    fn narration(&self, step: usize, explorer: &mut Explorer) -> Narration;

    fn notes(&self, step: usize) -> Notes;

    fn verdicts(&self, step: usize, explorer: &mut Explorer) -> Vec<Verdict>;

    /// The moves that are offered under the picture.
    fn buttons(&self, _step: usize, _explorer: &mut Explorer) -> Vec<MoveGroup> {
        Vec::new()
    }

    fn diagram(&self, step: usize, explorer: &mut Explorer) -> Diagram;
}

impl Setup {
    pub(crate) fn playable(&self) -> &dyn Playable {
        match self {
            Self::Generals(it) => it,
            Self::Muddy(it) => it,
            Self::Numbers(it) => it,
            Self::Flp(it) => it,
            Self::Neighbours(it) => it,
            Self::FirstFive(it) => it,
            Self::InitiallyDead(it) => it,
        }
    }

    /// The name of its kind in files.
    pub fn name(&self) -> &'static str {
        PuzzleKind::from(self).name()
    }

    /// The authors, title and year of its source.
    pub fn credit(&self) -> &'static str {
        self.playable().credit()
    }

    /// The step at which it is best first seen.
    pub fn opening_step(&self) -> usize {
        self.playable().opening_step()
    }

    /// The narration of every step, from step 0 on.
    pub fn narrations(&self, explorer: &mut Explorer) -> Vec<Narration> {
        let puzzle = self.playable();
        (0..=puzzle.last_step()).map(|step| puzzle.narration(step, explorer)).collect()
    }

    /// The verdicts at the last step.
    pub fn check(&self) -> Vec<Verdict> {
        let puzzle = self.playable();
        puzzle.verdicts(puzzle.last_step(), &mut Explorer::default())
    }

    /// The notes alone. A step past the last gives the last.
    pub fn notes(&self, step: usize) -> Notes {
        let puzzle = self.playable();
        puzzle.notes(step.min(puzzle.last_step()))
    }

    /// The diagram alone, for a picture without the page. A step past the last gives the last.
    pub fn diagram(&self, step: usize) -> Diagram {
        let puzzle = self.playable();
        puzzle.diagram(step.min(puzzle.last_step()), &mut Explorer::default())
    }
}

impl PuzzleKind {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its name in files.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Its title in menus.
    pub fn title(self) -> &'static str {
        self.get_message().unwrap_or(self.name())
    }
}
