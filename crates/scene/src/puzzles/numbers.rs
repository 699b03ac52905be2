//! Consecutive numbers: the two people, and the two endless lines of possible worlds.

use corescope_model::notation::list;
use corescope_puzzles::{Numbers, Setup, Turn, Worlds};

use super::board::{Board, answer};
use super::exhibit::{rung, words};
use crate::shapes::{Colour, Path, Point, Rect, Shape, plate};

const NAMES: [char; 2] = ['A', 'B'];
/// The worlds on show.
const SHOWN: usize = 2 * (Numbers::MAX - 1);

pub(super) fn show(board: &mut Board, numbers: Numbers) {
    let turns = numbers.turns();
    let step = board.steps(turns.len() - 1);
    let (turn, before) = (&turns[step], &turns[step.saturating_sub(1)].worlds);
    for (person, name) in NAMES.into_iter().enumerate() {
        let at = Point::new(board.size.x / 2.0 + 150.0 * (person as f64 - 0.5), 62.0);
        let text = format!("{name} has {}", numbers.0[person]);
        board.still.extend(plate(at, text, 22.0, Colour::Ink, false));
        let said = turn.answers.iter().filter(|it| it.0 == person);
        board.arriving.extend(said.flat_map(|it| answer(at.shifted(0.0, -38.0), it.1)));
    }
    worlds(board, numbers, &turn.worlds, before);

    let exhibit = &mut board.exhibit;
    exhibit.heading =
        if step == 0 { "Before any question".into() } else { format!("Question {step}") };
    exhibit.sentence = narration(numbers, turn, before);
    exhibit.summary = "A and B hold consecutive numbers from 1, 2, 3…, and each sees only its own. They are asked in turn: “Can you tell the other's number?”".into();
    let depth =
        |least: usize| turn.worlds.depth(numbers.real(), |world| Numbers::of(world).low() >= least);
    exhibit.table = vec![words(["Both have", "“Everyone knows”"]).into()];
    exhibit.table.extend(
        (2..=numbers.low().max(2)).map(|least| rung(format!("at least {least}"), depth(least))),
    );
    exhibit.note =
        "Both lines go on for ever, but they have a beginning: whoever holds 1 can tell at once."
            .into();
    exhibit.legend = vec![
        words(["world", " ", "a possible world: A's number over B's"]),
        words(["core", " ", "the real one"]),
        words(["good", "A", "cannot tell the two apart"]),
    ];
    let knows = |person: usize| {
        let (class, verdict) = if turn.worlds.can_tell(person, numbers.real()) {
            ("holds", "can tell")
        } else {
            ("pending", "cannot tell yet")
        };
        words([class, &format!("{} {verdict}", NAMES[person]), ""])
    };
    exhibit.verdicts = vec![knows(0), knows(1)];
}

fn narration(numbers: Numbers, turn: &Turn, before: &Worlds) -> String {
    let Some(&(person, yes)) = turn.answers.first() else {
        return "Each sees one number, and so has at most two worlds in mind.".into();
    };
    let name = NAMES[person];
    if yes {
        let own = numbers.0[person];
        let other = numbers.0[1 - person];
        return format!(
            "{name} says yes: only one world is left in which it has {own}, so the other has {other}."
        );
    }
    let fallen =
        (0..SHOWN).filter(|&world| before.is_possible(world) && !turn.worlds.is_possible(world));
    let held: Vec<usize> = fallen.map(|world| Numbers::of(world).0[person]).collect();
    format!(
        "{name} says no. With {} it could have told, so all learn that it has not.",
        list(held).replace(" and ", " or ")
    )
}

fn worlds(board: &mut Board, numbers: Numbers, now: &Worlds, before: &Worlds) {
    let (size, narrow) = (board.size, board.is_narrow());
    let pitch = (size.x - 34.0) / (SHOWN / 2) as f64;
    let place = |world: usize| {
        let line = Numbers::of(world).0[1] % 2;
        Point::new(
            8.0 + pitch * ((world / 2) as f64 + 0.5),
            110.0 + (size.y - 110.0) * (0.27 + 0.46 * line as f64),
        )
    };
    let width = if narrow { 26.0 } else { 46.0 };
    let card = |world: usize, line: Path, alpha: f64| -> Vec<Shape> {
        let number = |person: usize| {
            Shape::bold(
                place(world).shifted(0.0, 30.0 * person as f64 - 15.0),
                Numbers::of(world).0[person],
                if narrow { 15.0 } else { 21.0 },
                Colour::Ink.faded(alpha),
            )
        };
        vec![line.panel(Rect::around(place(world), width, 72.0), 10.0), number(0), number(1)]
    };
    for world in (0..SHOWN).filter(|&world| now.is_possible(world)) {
        for (person, name) in NAMES.into_iter().enumerate() {
            let Some(next) = now.alike(person, world).find(|&other| other > world) else {
                continue;
            };
            let (from, to) = (place(world), place(next));
            if next >= SHOWN {
                board.caption(from.shifted(width / 2.0 + 8.0, 0.0), "…");
                continue;
            }
            // The link joins the two numbers that are the same.
            let level = |point: Point| point.shifted(0.0, 30.0 * person as f64 - 15.0);
            board.still.push(Path::stroked(Colour::Good, 2.5).between(level(from), level(to)));
            let badge = level(from.toward(to, 0.5))
                .shifted(0.0, if narrow { 64.0 * (person as f64 - 0.5) } else { 0.0 });
            let size = if narrow { 10.0 } else { 13.0 };
            board.still.extend(plate(badge, name, size, Colour::Good, true));
        }
    }
    for world in 0..SHOWN {
        let (real, [a, b]) = (world == numbers.real(), Numbers::of(world).0);
        let solid = if real {
            Path::filled(Colour::Surface).outlined(Colour::Core, 3.5)
        } else {
            Path::filled(Colour::Surface).outlined(Colour::Muted, 1.2)
        };
        if now.is_possible(world) {
            board.still.extend(card(world, solid, 1.0));
        } else {
            board.still.extend(card(world, Path::stroked(Colour::Muted.faded(0.22), 1.0), 0.18));
            if before.is_possible(world) {
                board.leaving.extend(card(world, solid, 1.0));
            }
        }
        let label = format!("A has {a} and B has {b}");
        let offer = board
            .offer(&label, format!("Now {label}."), Setup::Numbers(Numbers::of(world)), 0)
            .pressed(real);
        board.spot(Rect::around(place(world), width + 8.0, 80.0), offer);
    }
}
