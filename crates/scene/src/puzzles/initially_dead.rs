//! Problem 15.4: who hears whom first, the graph that makes, and its initial clique.

use std::f64::consts::TAU;

use corescope_model::notation::count;
use corescope_model::{Process, ProcessSet, names};
use corescope_puzzles::{InitiallyDead, Setup};

use super::board::{Board, arrow};
use super::exhibit::{Move, words};
use super::inboxes::Inboxes;
use crate::shapes::{Colour, Path, Point, Rect, Shape};

const HEADINGS: [&str; 3] =
    ["Stage 1: hear a majority", "Stage 2: learn your ancestors", "The initial clique decides"];

pub(super) fn show(board: &mut Board, system: &InitiallyDead) {
    let step = board.steps(if system.has_majority() { HEADINGS.len() - 1 } else { 0 });
    let Point { x: width, y: height } = board.size;
    let (left, right) = if board.is_narrow() {
        (
            Rect::new(2.0, 2.0, width - 4.0, height * 0.6),
            Rect::new(0.0, height * 0.6, width, height * 0.4),
        )
    } else {
        (
            Rect::new(4.0, 4.0, width * 0.56, height - 8.0),
            Rect::new(width * 0.57, 0.0, width * 0.42, height),
        )
    };
    let clique = system
        .alive()
        .least()
        .filter(|_| step == 2)
        .map_or(ProcessSet::EMPTY, |it| system.clique(it));
    table(board, system, left, step);
    graph(board, system, right, clique);
    board.exhibit.trays = trays(board, system, step);
    let exhibit = &mut board.exhibit;
    exhibit.heading = HEADINGS[step].into();
    exhibit.sentence = narration(system, step, clique);
    exhibit.claim = "Consensus is possible after all, if a majority is alive at the start and nobody dies later.".into();
    exhibit.summary = format!(
        "1. Send your input to all, and wait for {}: with you, a majority.\n2. Tell all whom you heard. Wait for the same from each of those, from each that they heard, and so on: your ancestors.\n3. The initial clique is those that are ancestors of all their own ancestors. Decide the majority of its inputs, or 0 on a tie.",
        count(system.quorum(), "other")
    );
    exhibit.note = "A row is what one process receives. A dashed bit is that of a more distant ancestor. Click an empty place to have that message come first, or an input to flip it.".into();
    exhibit.legend = vec![
        words(["lost", "×", "dead"]),
        words(["chosen", "→", "was heard first by"]),
        words(["core", " ", "the initial clique"]),
    ];
    exhibit.verdicts = vec![words(match (system.has_majority(), step) {
        (false, _) => ["unpromised", "termination", "is not promised, and does not hold here"],
        (true, 2) => ["holds", "termination", "holds"],
        (true, _) => ["pending", "termination", "not yet"],
    })];
    if step == 2 {
        let verdict = if system.alive().iter().all(|it| system.clique(it) == clique) {
            "holds"
        } else {
            "violated"
        };
        exhibit.verdicts.insert(0, words([verdict, "agreement", verdict]));
    }
}

fn narration(system: &InitiallyDead, step: usize, clique: ProcessSet) -> String {
    let decision = system.alive().least().and_then(|it| system.decision(it));
    match (step, decision) {
        (_, None) => format!("Each needs to hear from {}, and too few are alive. They wait for ever.", count(system.quorum(), "other")),
        (0, _) => format!("Each hears first from {}. Nobody can tell the dead from the slow, and nobody needs to.", count(system.quorum(), "other")),
        (1, _) => "Each waits for all its ancestors. That is safe: they have all been heard from, and so are alive.".into(),
        (_, Some(bit)) => format!(
            "The initial clique is {}. That is over half of all, so there is no second one. It has {} for 1 and {} for 0, so all decide {}.",
            names(clique),
 count((clique & system.ones).len(), "vote"), (clique - system.ones).len(),
            u8::from(bit)
        ),
    }
}

fn table(board: &mut Board, system: &InitiallyDead, room: Rect, step: usize) {
    let table = Inboxes::new(room, system.heard.len(), system.ones);
    table.headings(board, system.dead, |ones| {
        Setup::InitiallyDead(InitiallyDead { ones, ..system.clone() })
    });
    for to in system.everyone().iter() {
        for from in system.alive().iter().filter(|&from| from != to && system.alive().contains(to))
        {
            if system.heard[to.index()].contains(&from) {
                board.still.extend(table.received(from, to, true));
                continue;
            }
            let is_known = step > 0 && system.ancestors(to).contains(from);
            board.still.extend(if is_known {
                table.received(from, to, false)
            } else {
                table.empty(from, to, "")
            });
            let mut hastened = system.clone();
            hastened.heard[to.index()].insert(0, from);
            let told = format!("Now {to} hears from {from} first.");
            let offer = board.offer(
                format!("Hasten {from} → {to}"),
                told,
                Setup::InitiallyDead(hastened.mended()),
                step,
            );
            board.spot(table.cell(from, to), offer);
        }
        let status = if system.dead.contains(to) { "dead" } else { "" };
        board.still.extend(table.outcome(to, system.decision(to).filter(|_| step == 2), status));
    }
}

fn graph(board: &mut Board, system: &InitiallyDead, room: Rect, clique: ProcessSet) {
    let size = if board.is_narrow() { 15.0 } else { 22.0 };
    let radius = (room.width.min(room.height) / 2.0 - size - 8.0).min(160.0);
    let place = |process: Process| {
        let (sin, cos) = (TAU * process.index() as f64 / system.heard.len() as f64).sin_cos();
        room.centre().shifted(radius * sin, -radius * cos)
    };
    for to in system.everyone().iter() {
        for &from in &system.heard[to.index()] {
            let stroke = if clique.contains(to) {
                Path::stroked(Colour::Core, 2.4)
            } else {
                Path::stroked(Colour::Muted, 1.5)
            };
            board.still.push(arrow(place(from), place(to), size + 4.0, stroke));
        }
        let (disc, ink) = match to {
            _ if clique.contains(to) => (Path::filled(Colour::Core), Colour::Surface),
            _ if system.dead.contains(to) => {
                (Path::stroked(Colour::Muted, 1.2).dashed(2.0, 4.0), Colour::Muted)
            }
            _ => (Path::filled(Colour::Surface).outlined(Colour::Ink, 1.5), Colour::Ink),
        };
        board
            .still
            .extend([disc.disc(place(to), size), Shape::bold(place(to), to, size * 0.75, ink)]);
        if system.dead.contains(to) {
            board.still.push(
                Path::stroked(Colour::Lost, 3.0)
                    .crossed(place(to).shifted(size * 0.8, -size * 0.8), 6.0),
            );
        }
    }
}

fn trays(board: &Board, system: &InitiallyDead, step: usize) -> Vec<(String, Vec<Move>)> {
    let resized = |n: usize| {
        let mut resized = system.clone();
        resized.heard.resize(n, Vec::new());
        if resized.alive().is_empty() {
            resized.dead = ProcessSet::EMPTY;
        }
        board
            .offer(n, format!("Now there are {n}."), Setup::InitiallyDead(resized.mended()), step)
            .pressed(n == system.heard.len())
    };
    let toggled = |process: Process| {
        let was_dead = system.dead.contains(process);
        let dead = if was_dead { system.dead.without(process) } else { system.dead.with(process) };
        let told =
            format!("Now {process} is {}.", if was_dead { "alive" } else { "dead from the start" });
        let setup = Setup::InitiallyDead(InitiallyDead { dead, ..system.clone() }.mended());
        (dead != system.everyone())
            .then(|| board.offer(process, told, setup, step).pressed(was_dead))
    };
    vec![
        ("Processes".into(), InitiallyDead::SIZES.map(resized).collect()),
        ("Dead".into(), system.everyone().iter().filter_map(toggled).collect()),
    ]
}
