//! The conditions of a choice: facts about the initial values, the inputs and the failures.

use corescope_model::{Process, ProcessSet};

/// A condition, with the text that it was read from.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub(super) text: String,
    pub(super) formula: Formula,
}

/// An initial value is true for 1.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Formula {
    Constant(bool),
    Failure,
    Are(Share, bool),
    Is(Process, bool),
    Gets(String),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Share {
    AtLeast(usize),
    Most,
    All,
}

/// Worlds that differ only in the initial values of processes that no condition names.
pub(super) struct Family<'a> {
    pub n: usize,
    /// Those that start with 1 in all of them.
    pub ones: ProcessSet,
    /// How many others may start with either value.
    pub free: usize,
    /// Those of the choice's words that are ever given.
    pub words: Vec<&'a str>,
    pub failure: bool,
}

/// A set of worlds of a family. Bit k stands for those in which k of the free processes start with 1.
pub(super) type Tallies = u128;

impl Family<'_> {
    pub(super) fn all(&self) -> Tallies {
        (2 << self.free) - 1
    }

    fn with_ones(&self, at_least: usize) -> Tallies {
        let more = at_least.saturating_sub(self.ones.len()).min(self.free + 1);
        self.all() >> more << more
    }

    fn with_zeros(&self, at_least: usize) -> Tallies {
        self.all() & !self.with_ones((self.n + 1).saturating_sub(at_least))
    }
}

impl Formula {
    pub(super) fn holds(&self, family: &Family) -> Tallies {
        let all_if = |holds: bool| if holds { family.all() } else { 0 };
        match self {
            Self::Constant(truth) => all_if(*truth),
            Self::Failure => all_if(family.failure),
            Self::Is(process, value) => all_if(family.ones.contains(*process) == *value),
            Self::Gets(word) => all_if(family.words.contains(&word.as_str())),
            Self::Are(share, value) => {
                let at_least = match *share {
                    Share::AtLeast(number) => number,
                    Share::Most => family.n / 2 + 1,
                    Share::All => family.n,
                };
                if *value { family.with_ones(at_least) } else { family.with_zeros(at_least) }
            }
            Self::Not(part) => family.all() & !part.holds(family),
            Self::And(parts) => parts.iter().fold(family.all(), |all, part| {
                if all == 0 { all } else { all & part.holds(family) }
            }),
            Self::Or(parts) => parts.iter().fold(0, |any, part| {
                if any == family.all() { any } else { any | part.holds(family) }
            }),
        }
    }

    /// Adds to `atoms` the parts that have no parts of their own.
    pub(super) fn list_atoms<'a>(&'a self, atoms: &mut Vec<&'a Self>) {
        match self {
            Self::Not(part) => part.list_atoms(atoms),
            Self::And(parts) | Self::Or(parts) => parts.iter().for_each(|it| it.list_atoms(atoms)),
            atom => atoms.push(atom),
        }
    }
}

impl Default for Condition {
    fn default() -> Self {
        Self { text: "false".into(), formula: Formula::Constant(false) }
    }
}

impl Condition {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it is plain `false`, which is what a missing one means.
    pub fn is_absent(&self) -> bool {
        self.formula == Formula::Constant(false)
    }

    /// That it does not hold, in the same language.
    pub(super) fn denied(&self) -> String {
        match (&self.formula, self.text.strip_prefix("not ")) {
            (Formula::Not(_), Some(rest)) => rest.into(),
            (Formula::Constant(_) | Formula::Failure, _) => format!("not {}", self.text),
            _ => format!("not ({})", self.text),
        }
    }
}
