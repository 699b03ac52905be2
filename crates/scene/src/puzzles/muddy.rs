//! The muddy children: their faces, and the possible worlds by how many are muddy.

use corescope_model::ProcessSet;
use corescope_model::notation::{count, grouped, list};
use corescope_puzzles::{Depth, Muddy, Setup, Turn, Worlds};

use super::board::{Board, answer};
use super::exhibit::{rung, words};
use crate::shapes::{Colour, Path, Point, Rect, Segment, Shape, plate};

/// With more children, a world is a single dot.
const SPELT_OUT: usize = 5;

fn size(world: usize) -> usize {
    world.count_ones() as usize
}

pub(super) fn show(board: &mut Board, muddy: Muddy) {
    let turns = muddy.turns();
    let step = board.steps(turns.len() - 1);
    let (turn, before) = (&turns[step], &turns[step.saturating_sub(1)].worlds);
    faces(board, muddy, turn);
    worlds(board, muddy, &turn.worlds, before);

    let resized = |children: usize| {
        let kept = muddy.muddy & ProcessSet::first(children);
        let kept = if kept.is_empty() && muddy.announce { ProcessSet::first(1) } else { kept };
        let setup = Muddy { children, muddy: kept, ..muddy };
        board
            .offer(children, format!("Now there are {children}."), Setup::Muddy(setup), 0)
            .pressed(children == muddy.children)
    };
    let parent = |announce: bool| {
        let (label, told) = if announce {
            ("Announces", "The parent will say that someone is muddy.")
        } else {
            ("Says nothing", "The parent only asks.")
        };
        board
            .offer(label, told.into(), Setup::Muddy(Muddy { announce, ..muddy }), 0)
            .pressed(announce == muddy.announce)
    };
    let truthful =
        [true, false].into_iter().filter(|&announce| !announce || !muddy.muddy.is_empty());
    board.exhibit.trays = vec![
        ("Children".into(), (2..=Muddy::MAX).map(resized).collect()),
        ("The parent".into(), truthful.map(parent).collect()),
    ];

    let exhibit = &mut board.exhibit;
    let question = step.saturating_sub(usize::from(muddy.announce));
    exhibit.heading = match (step, question) {
        (0, _) => "Before anything is said".into(),
        (_, 0) => "The announcement".into(),
        _ => format!("Question {question}"),
    };
    exhibit.sentence = narration(muddy, turn, before, step, question);
    exhibit.summary = "Each child sees every forehead but its own. The parent asks again and again: “Can you prove that you are muddy?” All answer at once.".into();
    let depth = |least: usize| turn.worlds.depth(muddy.real(), |world| size(world) >= least);
    exhibit.table = vec![words(["Muddy", "“Everyone knows”"]).into()];
    exhibit.table.extend(
        (1..=muddy.muddy.len().max(1)).map(|least| rung(format!("at least {least}"), depth(least))),
    );
    let left = grouped(turn.worlds.remaining().count() as u64);
    let all = grouped(1 << muddy.children);
    exhibit.note = format!(
        "{left} of {all} worlds remain. A fact is k deep if it takes k links to reach a world in which some child does not know it."
    );
    exhibit.legend = vec![
        words(["world", " ", "a possible world"]),
        words(["core", " ", "the real one"]),
        words(["good", "2", "this child cannot tell the two apart"]),
    ];
    let (class, verdict) = if depth(1) == Depth::Common {
        ("holds", "holds")
    } else {
        ("unpromised", "of mud is not reached")
    };
    exhibit.verdicts = vec![words([class, "Common knowledge", verdict])];
}

fn narration(muddy: Muddy, turn: &Turn, before: &Worlds, step: usize, question: usize) -> String {
    let fallen: Vec<usize> =
        before.remaining().filter(|&world| !turn.worlds.is_possible(world)).collect();
    let yes = turn.answers.iter().filter(|answer| answer.1).map(|answer| answer.0 + 1);
    match (step, question, fallen.first()) {
        (0, ..) => match muddy.depth(turn) {
            Depth::Finite(0) => "One child is muddy and sees no mud, so not everyone knows that someone is.".into(),
            Depth::Finite(depth) => format!("Everyone can see that someone is muddy. But “everyone knows” is only {depth} deep."),
            _ => "Nobody is muddy, though no child can be sure of that.".into(),
        },
        (_, 0, _) => "“At least one of you is muddy.” The world with no mud falls, and the fact becomes common knowledge.".into(),
        _ if turn.has_yes() => format!("Yes from {}: in every world that they still think possible, they are muddy.", list(yes)),
        (.., Some(&world)) => format!("All say no. With only {} muddy, someone would have said yes, so {} fall.", size(world), count(fallen.len(), "world")),
        _ => "All say no, as they would in every world. Nothing falls, and the next question will go the same way.".into(),
    }
}

fn faces(board: &mut Board, muddy: Muddy, turn: &Turn) {
    let pitch = ((board.size.x - 8.0) / muddy.children as f64).min(96.0);
    let radius = (pitch * 0.4).min(26.0);
    for child in ProcessSet::first(muddy.children).iter() {
        let offset = child.index() as f64 - (muddy.children - 1) as f64 / 2.0;
        let centre = Point::new(board.size.x / 2.0 + pitch * offset, 34.0 + radius);
        let dirty = muddy.muddy.contains(child);
        let at = |x: f64, y: f64| centre.shifted(x * radius, y * radius);
        board.still.extend([
            Path::filled(Colour::Surface).outlined(Colour::Ink, 1.8).disc(centre, radius),
            Path::filled(Colour::Ink).with(|path| {
                [-0.36, 0.36].into_iter().for_each(|x| path.circle(at(x, 0.08), radius * 0.09))
            }),
            Path::stroked(Colour::Ink, 1.6).with(|path| {
                path.segments.extend([
                    Segment::Move(at(-0.32, 0.48)),
                    Segment::Curve(at(0.0, 0.72), at(0.32, 0.48)),
                ])
            }),
            Shape::bold(at(0.0, 1.0).shifted(0.0, 11.0), child.number(), 14.0, Colour::Ink),
        ]);
        let splashes =
            [(0.0, -0.5, 0.3), (-0.3, -0.42, 0.18), (0.3, -0.56, 0.19), (0.5, -0.3, 0.07)];
        board.still.extend(dirty.then(|| {
            Path::filled(Colour::Horizon).with(|path| {
                splashes.into_iter().for_each(|(x, y, r)| path.circle(at(x, y), r * radius))
            })
        }));
        if let Some(&(_, yes)) = turn.answers.get(child.index()) {
            board.arriving.extend(answer(Point::new(centre.x, 17.0), yes));
        }

        let now = if dirty { muddy.muddy.without(child) } else { muddy.muddy.with(child) };
        let mut told =
            format!("Child {} is {}.", child.number(), if dirty { "clean" } else { "muddy" });
        if now.is_empty() && muddy.announce {
            told += " With nobody muddy, the parent has nothing to announce.";
        }
        let announce = muddy.announce && !now.is_empty();
        let setup = Setup::Muddy(Muddy { muddy: now, announce, ..muddy });
        let offer = board
            .offer(format!("Child {} is muddy", child.number()), told, setup, 0)
            .pressed(dirty);
        board
            .spot(Rect::around(centre, pitch.min(2.0 * radius + 12.0), 2.0 * radius + 12.0), offer);
    }
}

/// Where each world goes, and the radius of its dots.
fn places(area: Rect, n: usize) -> (Vec<Point>, f64) {
    let columns: Vec<Vec<usize>> =
        (0..=n).map(|muddy| (0..1 << n).filter(|&world| size(world) == muddy).collect()).collect();
    let (width, tallest) = (area.width / (n + 1) as f64, columns[n / 2].len());
    let cell = |abreast: usize| {
        ((width - 6.0) / abreast as f64).min(area.height / tallest.div_ceil(abreast) as f64)
    };
    let abreast = if n <= SPELT_OUT {
        1
    } else {
        (1..12).max_by(|&a, &b| cell(a).total_cmp(&cell(b))).unwrap_or(1)
    };
    let mut places = vec![Point::default(); 1 << n];
    for (column, worlds) in columns.iter().enumerate() {
        let (across, rows) = (abreast.min(worlds.len()), worlds.len().div_ceil(abreast));
        for (rank, &world) in worlds.iter().enumerate() {
            let dx = (rank % across) as f64 - (across - 1) as f64 / 2.0;
            let dy = (rank / across) as f64 - (rows - 1) as f64 / 2.0;
            let drop = if abreast == 1 { area.height / tallest as f64 } else { cell(abreast) };
            places[world] = Point::new(
                area.x + width * (column as f64 + 0.5) + dx * cell(abreast),
                area.centre().y + dy * drop,
            );
        }
    }
    let radius = if n <= SPELT_OUT {
        (width / (2.6 * n as f64 + 4.0)).min(area.height / tallest as f64 / 4.2).min(7.5)
    } else {
        (cell(abreast) * 0.33).min(8.0)
    };
    (places, radius)
}

fn glyph(at: Point, world: usize, n: usize, radius: f64, line: Path, alpha: f64) -> Vec<Shape> {
    if n > SPELT_OUT {
        return vec![line.disc(at, radius)];
    }
    let dot = |child: usize| at.shifted((child as f64 - (n - 1) as f64 / 2.0) * radius * 2.6, 0.0);
    let dots = |bit: usize, path: Path| {
        path.with(|path| {
            (0..n)
                .filter(|child| world >> child & 1 == bit)
                .for_each(|child| path.circle(dot(child), radius))
        })
    };
    vec![
        line.panel(Rect::around(at, radius * (2.6 * n as f64 + 1.2), radius * 3.6), radius * 1.8),
        dots(0, Path::stroked(Colour::Muted.faded(alpha), 1.0)),
        dots(1, Path::filled(Colour::Horizon.faded(alpha))),
    ]
}

fn worlds(board: &mut Board, muddy: Muddy, now: &Worlds, before: &Worlds) {
    let (n, real) = (muddy.children, muddy.real());
    let area = Rect::new(6.0, 136.0, board.size.x - 12.0, board.size.y - 142.0);
    let (places, radius) = places(area, n);
    for column in 0..=n {
        let wide = area.width / (n + 1) as f64 > 62.0;
        let at =
            Point::new(area.x + area.width * (column as f64 + 0.5) / (n + 1) as f64, area.y - 10.0);
        let text = if wide { format!("{column} muddy") } else { column.to_string() };
        board.still.push(Shape::text(at, text, 13.0, Colour::Muted));
    }
    if n <= SPELT_OUT {
        let mut links = Path::stroked(Colour::Muted.faded(0.4), 1.0);
        for world in now.remaining() {
            let others = (0..n).flat_map(|child| now.alike(child, world));
            others
                .filter(|&other| other > world)
                .for_each(|other| links.line(places[world], places[other]));
        }
        board.still.push(Shape::Path(links));
    }
    let fewest = now.remaining().map(size).min().unwrap_or(0);
    let chain = now.chain(real, |world| size(world) > fewest).unwrap_or_default();
    let sources = std::iter::once(real).chain(chain.iter().map(|hop| hop.1));
    let hops = sources.zip(&chain).map(|(from, &(child, to))| (child, places[from], places[to]));
    board.still.push(
        Path::stroked(Colour::Good, 2.5)
            .with(|path| hops.clone().for_each(|(_, from, to)| path.line(from, to))),
    );
    let solid = Path::filled(if n > SPELT_OUT { Colour::Muted } else { Colour::Surface })
        .outlined(Colour::Muted, 1.2);
    for (world, &at) in places.iter().enumerate().filter(|&(world, _)| world != real) {
        if now.is_possible(world) {
            board.still.extend(glyph(at, world, n, radius, solid.clone(), 1.0));
        } else {
            let faint = Path::stroked(Colour::Muted.faded(0.22), 1.0);
            board.still.extend(glyph(at, world, n, radius, faint, 0.16));
            if before.is_possible(world) {
                board.leaving.extend(glyph(at, world, n, radius, solid.clone(), 1.0));
            }
        }
    }
    let (fill, grown) = if n > SPELT_OUT {
        (Colour::Core, radius.max(3.0) * 1.4)
    } else {
        (Colour::Surface, radius)
    };
    let outline = Path::filled(fill).outlined(Colour::Core, 3.0);
    board.still.extend(glyph(places[real], real, n, grown, outline, 1.0));
    let size = if board.is_narrow() { 9.0 } else { 13.0 };
    board.still.extend(hops.flat_map(|(child, from, to)| {
        plate(from.toward(to, 0.5), child + 1, size, Colour::Good, true)
    }));
}
