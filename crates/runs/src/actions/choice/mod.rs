//! A simultaneous choice, from Moses and Tuttle, "Programming Simultaneous Actions Using Common
//! Knowledge", sections 4 and 5: actions, each with a pro that demands it and a con that forbids it.

mod condition;
mod parse;
mod presets;
mod worlds;

use corescope_model::notation::quote;
use corescope_model::{ProcessSet, sorting};
use itertools::Itertools;

pub use condition::Condition;
use condition::Formula;
pub use parse::BadCondition;
pub use presets::Preset;
pub use worlds::{Known, Prospect};

/// Each doubles the families of worlds that have to be looked at.
const MOST_NAMED: usize = 12;
const MOST_ACTIONS: usize = 32;

/// Some actions, of which the nonfaulty are to perform one, all at the same time.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// Whether some action has to be performed even where no pro holds.
    pub strict: bool,
    pub actions: Vec<Alternative>,
}

/// One action of a choice. `pro` demands it, and `con` forbids it.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub name: String,
    pub pro: Condition,
    pub con: Condition,
}

/// The reason why a choice cannot be used in a run.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BadChoice {
    #[error("a choice has 1 to {MOST_ACTIONS} actions")]
    Count,
    #[error("every action needs a name")]
    Nameless,
    #[error("two actions are named {}", quote(.0))]
    Twice(String),
    #[error("the choice names {0} processes and words, and the limit is {MOST_NAMED}")]
    TooManyNames(usize),
    #[error("the choice names process {process}, but there are only {n}")]
    NoSuchProcess { process: usize, n: usize },
}

impl Choice {
    fn atoms(&self) -> impl Iterator<Item = &Formula> {
        let mut atoms = Vec::with_capacity(2 * self.actions.len());
        let conditions = self.actions.iter().flat_map(|action| [&action.pro, &action.con]);
        conditions.for_each(|condition| condition.formula.list_atoms(&mut atoms));
        atoms.into_iter()
    }

    fn named(&self) -> ProcessSet {
        let process = |atom: &Formula| if let Formula::Is(it, _) = *atom { Some(it) } else { None };
        self.atoms().filter_map(process).collect()
    }

    /// The inputs that it speaks of.
    pub fn words(&self) -> Vec<&str> {
        let words = self.atoms().filter_map(|atom| match atom {
            Formula::Gets(word) => Some(word.as_str()),
            _ => None,
        });
        let mut words: Vec<&str> = words.collect();
        sorting::sort(&mut words);
        words.dedup();
        words
    }

    pub fn reads_values(&self) -> bool {
        self.atoms().any(|atom| matches!(atom, Formula::Are(..) | Formula::Is(..)))
    }

    pub fn reads_failure(&self) -> bool {
        self.atoms().contains(&Formula::Failure)
    }

    /// enabled(a) for the action at `index`, in the language of the conditions.
    pub fn enabled_in_words(&self, index: usize) -> String {
        let bars = self.bars(index).filter(|bar| !bar.is_absent());
        let words = bars.map(Condition::denied).unique().join(" and ");
        if words.is_empty() { "true".into() } else { words }
    }

    /// What forbids the action at `index`: its con, and the pro of every other.
    fn bars(&self, index: usize) -> impl Iterator<Item = &Condition> {
        let actions = self.actions.iter().enumerate();
        actions.map(move |(other, action)| if other == index { &action.con } else { &action.pro })
    }

    pub(crate) fn validate(&self, n: usize) -> Result<(), BadChoice> {
        let names = || self.actions.iter().map(|action| &action.name);
        let named = self.named().len() + self.words().len();
        if !(1..=MOST_ACTIONS).contains(&self.actions.len()) {
            Err(BadChoice::Count)
        } else if names().any(|name| name.trim().is_empty()) {
            Err(BadChoice::Nameless)
        } else if let Some(name) = names().duplicates().next() {
            Err(BadChoice::Twice(name.clone()))
        } else if named > MOST_NAMED {
            Err(BadChoice::TooManyNames(named))
        } else if let Some(stranger) = (self.named() - ProcessSet::first(n)).least() {
            Err(BadChoice::NoSuchProcess { process: stranger.number(), n })
        } else {
            Ok(())
        }
    }
}
