//! Writing a puzzle file.

use corescope_model::{Process, ProcessSet};
use corescope_puzzles::{
    Candidate, Event, FirstFive, Generals, InitiallyDead, Muddy, Neighbours, Numbers, Puzzle,
    Schedule, Setup,
};
use serde::Serialize;

use crate::file::{Heading, PUZZLE, ToJson};
use crate::json::laid_out;

#[derive(Serialize)]
struct PuzzleFile<'a> {
    #[serde(flatten)]
    heading: Heading<'a>,
    puzzle: &'static str,
    #[serde(flatten)]
    fields: Fields,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Fields {
    Generals {
        messengers: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        lost: Option<usize>,
    },
    Muddy {
        children: usize,
        muddy: ProcessSet,
        announce: bool,
    },
    Numbers {
        numbers: [usize; 2],
    },
    Flp {
        protocol: &'static str,
        inputs: [u8; 3],
        #[serde(skip_serializing_if = "Option::is_none")]
        seed: Option<u32>,
        schedule: Vec<EventEntry>,
    },
    Neighbours {
        protocol: &'static str,
    },
    FirstFive {
        inputs: Vec<u8>,
        late: [Process; FirstFive::N],
    },
    InitiallyDead {
        inputs: Vec<u8>,
        dead: ProcessSet,
        heard: Vec<Vec<Process>>,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
enum EventEntry {
    Start { start: Process },
    Crash { crash: Process },
    Deliver { from: Process, to: Process, message: usize },
}

fn digits(ones: ProcessSet, n: usize) -> Vec<u8> {
    ProcessSet::first(n).iter().map(|process| ones.contains(process).into()).collect()
}

impl ToJson for Puzzle {
    fn to_json(&self) -> String {
        let entry = |event: &Event| match *event {
            Event::Start(start) => EventEntry::Start { start },
            Event::Crash(crash) => EventEntry::Crash { crash },
            Event::Deliver(it) => {
                EventEntry::Deliver { from: it.from, to: it.to, message: it.step }
            }
        };
        let fields = match self.setup {
            Setup::Generals(Generals { messengers, lost }) => Fields::Generals { messengers, lost },
            Setup::Muddy(Muddy { children, muddy, announce }) => {
                Fields::Muddy { children, muddy, announce }
            }
            Setup::Numbers(Numbers(numbers)) => Fields::Numbers { numbers },
            Setup::Flp(Schedule { candidate, inputs, seed, ref events }) => Fields::Flp {
                protocol: candidate.name(),
                inputs: inputs.map(u8::from),
                seed: (candidate == Candidate::BenOr).then_some(seed),
                schedule: events.iter().map(entry).collect(),
            },
            Setup::Neighbours(Neighbours(candidate)) => {
                Fields::Neighbours { protocol: candidate.name() }
            }
            Setup::FirstFive(FirstFive { ones, late }) => {
                Fields::FirstFive { inputs: digits(ones, late.len()), late }
            }
            Setup::InitiallyDead(InitiallyDead { ones, dead, ref heard }) => {
                Fields::InitiallyDead {
                    inputs: digits(ones, heard.len()),
                    dead,
                    heard: heard.clone(),
                }
            }
        };
        let heading = Heading::new(PUZZLE, &self.title);
        laid_out(&PuzzleFile { heading, puzzle: self.setup.name(), fields })
    }
}
