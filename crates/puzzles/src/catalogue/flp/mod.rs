//! The impossibility proof of Fischer, Lynch and Paterson (section 15.2). The student schedules
//! three asynchronous processes, and tries to keep them from deciding.
//!
//! `configuration` is the system, and `candidate` lists the protocols that run in it. `valence`
//! finds which decisions are still open, and `adversary` keeps both open. The proof's first lemma is
//! a puzzle of its own, in `first_lemma`.

mod adversary;
mod candidate;
mod coin;
mod commuting;
mod configuration;
mod diagram;
pub mod first_lemma;
mod inset;
mod moves;
mod position;
mod valence;
mod verdicts;
mod words;

use super::moves::MoveGroup;
use super::{Diagram, Playable};
use crate::text::{Narration, Notes};
use crate::verdict::Verdict;
pub use candidate::Candidate;
pub use coin::Coin;
pub use configuration::{Configuration, Event, Local, Message};
pub use diagram::{Choice, FlpDiagram, Lane, Occurrence, Start, Status};
pub use inset::{Diamond, Histogram, Inset};
use position::Position;
pub use valence::{Explorer, Valence};

const CREDIT: &str = "Michael Fischer, Nancy Lynch and Michael Paterson, “Impossibility of Distributed Consensus with One Faulty Process”, 1985. The protocol in rounds follows Michael Ben-Or, “Another Advantage of Free Choice”, 1983.";

/// A schedule is a run of the asynchronous system: a protocol, the inputs, and a list of events,
/// each of which is enabled after those before it. Step k of the puzzle is after k events.
#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    pub candidate: Candidate,
    pub inputs: [bool; 3],
    /// The seed of the coins, if the candidate tosses any.
    pub seed: u32,
    pub events: Vec<Event>,
}

impl Schedule {
    /// The most events that a schedule may have.
    pub const MAX: usize = 400;

    /// A schedule with no event yet.
    pub fn new(candidate: Candidate, inputs: [bool; 3]) -> Self {
        Self { candidate, inputs, seed: 1, events: Vec::new() }
    }

    /// The inputs as text, such as "011".
    fn digits(&self) -> String {
        self.inputs.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
    }

    pub fn initial(&self) -> Configuration {
        let local = |input| Local {
            step: 0,
            value: Some(input),
            held: Vec::new(),
            decision: None,
            crashed: false,
        };
        Configuration {
            candidate: self.candidate,
            coin: if self.candidate.has_coins() { Coin::Seeded(self.seed) } else { Coin::Parity },
            locals: self.inputs.map(local),
            buffer: Vec::new(),
        }
    }

    /// The initial configuration, and the one after each event.
    pub fn history(&self) -> Vec<Configuration> {
        let mut history = vec![self.initial()];
        for (index, &event) in self.events.iter().enumerate() {
            history.push(history[index].after(event));
        }
        history
    }

    /// The round whose proposals bring the first decision.
    pub fn deciding_round(&self) -> Option<usize> {
        let history = self.history();
        let index = history.iter().position(|it| it.decision().is_some())? - 1;
        Some(history[index].local(self.events[index].process()).round())
    }
}

impl Playable for Schedule {
    fn credit(&self) -> &'static str {
        CREDIT
    }

    fn last_step(&self) -> usize {
        self.events.len()
    }

    fn opening_step(&self) -> usize {
        self.events.len()
    }

    fn narration(&self, step: usize, explorer: &mut Explorer) -> Narration {
        words::narration(&Position::new(self, step), explorer)
    }

    fn notes(&self, step: usize) -> Notes {
        words::notes(&Position::new(self, step))
    }

    fn verdicts(&self, step: usize, explorer: &mut Explorer) -> Vec<Verdict> {
        verdicts::verdicts(Position::new(self, step).now(), explorer)
    }

    fn buttons(&self, step: usize, explorer: &mut Explorer) -> Vec<MoveGroup> {
        moves::buttons(&Position::new(self, step), explorer)
    }

    fn diagram(&self, step: usize, explorer: &mut Explorer) -> Diagram {
        Diagram::Flp(diagram::diagram(&Position::new(self, step), explorer))
    }
}
