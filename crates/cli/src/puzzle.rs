//! `corescope trace` on a puzzle.

use std::io::{self, Write};

use corescope_explore::Explorer;
use corescope_model::notation::{ascii, shorten};
use corescope_model::{Process, ProcessSet};
use corescope_puzzles::{Configuration, Depth, Numbers, Puzzle, Setup, Turn};
use corescope_scene::{Exhibit, Point};
use serde_json::{Value, json};
use tabwriter::TabWriter;

/// Each step as the page tells it. The picture's size does not matter.
fn exhibits(puzzle: &Puzzle, explorer: &mut Explorer) -> Vec<Exhibit> {
    let mut at = |step| Exhibit::new(puzzle, step, Point::new(960.0, 460.0), explorer);
    (0..=at(0).last).map(at).collect()
}

pub(crate) fn table(out: &mut impl Write, puzzle: &Puzzle) -> io::Result<()> {
    if !puzzle.title.is_empty() {
        writeln!(out, "{}", shorten(&puzzle.title, 200))?;
    }
    let mut table = TabWriter::new(out);
    writeln!(table, "step\t{}", puzzle.setup.name())?;
    for Exhibit { step, heading, sentence, .. } in exhibits(puzzle, &mut Explorer::default()) {
        writeln!(table, "{step}\t{}\t{}", ascii(&heading), ascii(&sentence))?;
    }
    table.flush()
}

pub(crate) fn document(puzzle: &Puzzle) -> Value {
    let explorer = &mut Explorer::default();
    let exhibits = exhibits(puzzle, explorer);
    let step = |Exhibit { step, sentence, .. }: Exhibit| {
        let mut entry = state(&puzzle.setup, step, explorer);
        (entry["step"], entry["sentence"]) = (step.into(), ascii(&sentence).into());
        entry
    };
    json!({"puzzle": puzzle.setup.name(), "steps": exhibits.into_iter().map(step).collect::<Vec<_>>()})
}

fn depth(depth: Depth) -> Value {
    match depth {
        Depth::False => Value::Null,
        Depth::Finite(depth) => depth.into(),
        Depth::Common => "common".into(),
    }
}

fn answers(turn: &Turn) -> Value {
    turn.answers.iter().map(|&(agent, yes)| json!({"process": agent + 1, "yes": yes})).collect()
}

fn decisions(among: ProcessSet, decision: impl Fn(Process) -> Option<bool>) -> Value {
    let made = |process| {
        Some(json!({"process": process, "value": u8::from(decision(process)?).to_string()}))
    };
    among.iter().filter_map(made).collect()
}

fn state(setup: &Setup, step: usize, explorer: &mut Explorer) -> Value {
    match setup {
        Setup::Generals(generals) => {
            let time = step.min(generals.messengers);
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
