//! `corescope trace` on a puzzle.

use std::io::{self, Write};

use corescope_model::notation::{ascii, shorten};
use corescope_model::{Process, ProcessSet};
use corescope_puzzles::{Configuration, Depth, Explorer, Narration, Numbers, Puzzle, Setup, Turn};
use serde_json::{Value, json};
use tabwriter::TabWriter;

pub(crate) fn table(out: &mut impl Write, puzzle: &Puzzle) -> io::Result<()> {
    if !puzzle.title.is_empty() {
        writeln!(out, "{}", shorten(&puzzle.title, 200))?;
    }
    let mut table = TabWriter::new(out);
    writeln!(table, "step\t{}", puzzle.setup.name())?;
    let narrations = puzzle.setup.narrations(&mut Explorer::default());
    for (step, Narration { heading, sentence }) in narrations.into_iter().enumerate() {
        writeln!(table, "{step}\t{}\t{}", ascii(&heading), ascii(&sentence))?;
    }
    table.flush()
}

pub(crate) fn document(puzzle: &Puzzle) -> Value {
    let explorer = &mut Explorer::default();
    let mut steps = Vec::new();
    for (step, narration) in puzzle.setup.narrations(explorer).iter().enumerate() {
        let mut entry = state(&puzzle.setup, step, explorer);
        (entry["step"], entry["sentence"]) = (step.into(), ascii(&narration.sentence).into());
        steps.push(entry);
    }
    json!({"puzzle": puzzle.setup.name(), "steps": steps})
}

fn depth(depth: Depth) -> Value {
    match depth {
        Depth::False => Value::Null,
        Depth::Finite(depth) => depth.into(),
        Depth::Common => "common".into(),
    }
}

fn answers(turn: &Turn) -> Value {
    turn.answers.iter().map(|it| json!({"process": it.agent + 1, "yes": it.yes})).collect()
}

fn decisions(among: ProcessSet, decision: impl Fn(Process) -> Option<bool>) -> Value {
    let made = |process| {
        Some(json!({"process": process, "value": u8::from(decision(process)?).to_string()}))
    };
    among.iter().filter_map(made).collect()
}

/// The keys of a step that differ from puzzle to puzzle.
fn state(setup: &Setup, step: usize, explorer: &mut Explorer) -> Value {
    match setup {
        Setup::Generals(generals) => {
            let time = generals.time(step);
            json!({"time": time, "delivered": generals.delivered(time), "depth": depth(generals.depth(time))})
        }
        Setup::Muddy(muddy) => {
            let turn = &muddy.turns()[step];
            json!({"answers": answers(turn), "worlds": turn.worlds.remaining().count(), "depth": depth(muddy.depth(turn))})
        }
        Setup::Numbers(numbers) => {
            let turn = &numbers.turns()[step];
            let doubts = |person: usize| -> Vec<usize> {
                turn.worlds
                    .alike(person, numbers.real())
                    .map(|world| Numbers::of(world).0[1 - person])
                    .collect()
            };
            json!({"answers": answers(turn), "possible": [doubts(0), doubts(1)]})
        }
        Setup::Flp(schedule) => {
            let now = &schedule.history()[step];
            let made = decisions(Configuration::processes().collect(), |it| now.local(it).decision);
            json!({"valence": explorer.valence(now).name(), "in_transit": now.buffer.len(), "decisions": made})
        }
        Setup::Neighbours(walk) => {
            let start = walk.start(step);
            let silent = (step > 0).then(|| json!({"process": step, "decision": walk.decision(step).map(|bit| u8::from(bit).to_string())}));
            json!({"inputs": start.inputs.map(u8::from), "valence": explorer.valence(&start.initial()).name(), "without": silent})
        }
        Setup::FirstFive(six) => {
            json!({"decisions": decisions(ProcessSet::first(step), |it| Some(six.decision(it)))})
        }
        Setup::InitiallyDead(system) => match step {
            0 => json!({"heard": system.heard}),
            1 => {
                json!({"ancestors": system.everyone().iter().map(|it| system.ancestors(it)).collect::<Vec<_>>()})
            }
            _ => json!({
                "clique": system.alive().least().map(|it| system.clique(it)),
                "decisions": decisions(system.alive(), |it| system.decision(it)),
            }),
        },
    }
}
