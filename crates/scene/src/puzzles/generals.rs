//! Two generals: the messengers, the depth of knowledge, and the chain of runs that bounds it.

use corescope_model::notation::count;
use corescope_puzzles::{Depth, Generals, Setup};

use super::board::{Board, arrow, broken};
use super::exhibit::{rung, words};
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

const NAMES: [char; 2] = ['A', 'B'];

/// Who is confused, and with which world.
type Chain = [(usize, usize)];

pub(super) fn show(board: &mut Board, generals: Generals) {
    let end = generals.messengers;
    let chain = |time| {
        Generals::worlds(time).chain(generals.real(time), Generals::has_plan).unwrap_or_default()
    };
    // After the last messenger, the steps walk along the chain.
    let step = board.steps(end + chain(end).len());
    let (time, link) = (step.min(end), step.checked_sub(end + 1));
    let chain = chain(time);
    valley(board, generals, time, link.is_none());
    runs(board, generals.real(time), time, &chain, link);

    let resized = |messengers: usize| {
        let setup = Setup::Generals(Generals {
            messengers,
            lost: generals.lost.filter(|&lost| lost <= messengers),
        });
        board
            .offer(
                messengers,
                format!("Now {}.", count(messengers, "messenger")),
                setup,
                messengers,
            )
            .pressed(messengers == end)
    };
    board.exhibit.trays = vec![("Messengers".into(), (1..=Generals::MAX).map(resized).collect())];
    let exhibit = &mut board.exhibit;
    exhibit.heading = link.map_or(format!("Two generals at time {time}"), |link| {
        format!("The proof: link {} of {}", link + 1, chain.len())
    });
    exhibit.sentence = link.map_or_else(|| news(generals, time), |link| reasoning(&chain, link));
    exhibit.summary = "A plans to attack at dawn, and wins only if B attacks too. Each messenger who arrives is answered by one who says so. Any may be caught.".into();
    exhibit.table = vec![words(["After", "“Everyone knows” the plan"]).into()];
    exhibit.table.extend((0..=time).map(|time| rung(format!("time {time}"), generals.depth(time))));
    exhibit.note =
        "To attack together, each must be sure that the other will. That takes common knowledge."
            .into();
    exhibit.legend = vec![
        words(["lost", "×", "caught"]),
        words(["core", " ", "one level of “everyone knows”"]),
        words(["good", "A", "cannot tell these two runs apart"]),
    ];
    let common = if generals.depth(time) == Depth::Common {
        ["holds", "holds"]
    } else {
        ["unpromised", "is not reached"]
    };
    exhibit.verdicts = vec![words([common[0], "Common knowledge", common[1]])];
}

fn news(generals: Generals, time: usize) -> String {
    let (sender, depth) = (Generals::sender(time), generals.depth(time));
    let (from, to) = (NAMES[sender], NAMES[1 - sender]);
    match generals.lost {
        _ if time == 0 => {
            "A has the plan, but B has not heard of it. So not everyone knows.".into()
        }
        Some(lost) if lost == time => format!(
            "Messenger {time} is caught, and {from} cannot tell. The depth stays at {depth}."
        ),
        Some(lost) if lost < time => {
            format!("There is nothing to answer, so nobody sets out. The depth stays at {depth}.")
        }
        _ => format!(
            "Messenger {time} reaches {to}, and “everyone knows” is {depth} deep. But {from} cannot be sure that he arrived."
        ),
    }
}

fn reasoning(chain: &Chain, link: usize) -> String {
    match chain[link] {
        (general, 0) => format!(
            "And {} cannot tell that from a night with no plan. So the plan is not common knowledge in any run of the chain.",
            NAMES[general]
        ),
        (general, world) => format!(
            "{} sees the same if messenger {world} is caught. What is common knowledge in one of these runs is so in the other.",
            NAMES[general]
        ),
    }
}

fn valley(board: &mut Board, generals: Generals, now: usize, live: bool) {
    let (size, end, narrow) = (board.size, generals.messengers, board.is_narrow());
    let left = if narrow { 62.0 } else { 130.0 };
    let column = ((size.x - left - 30.0) / end as f64).min(190.0);
    let x = |time: usize| left + column * time as f64;
    let node =
        |general: usize, time: usize| Point::new(x(time), 52.0 + general as f64 * size.y * 0.21);
    let (floor, brick) = (size.y * 0.62, (size.y * 0.41 - 90.0) / end.max(5) as f64);
    board.caption(Point::new(10.0, 18.0), "time");
    board.caption(Point::new(10.0, floor - 6.0), "depth");
    for (general, name) in NAMES.into_iter().enumerate() {
        board
            .still
            .push(Path::stroked(Colour::Muted, 1.25).between(node(general, 0), node(general, end)));
        let name = if narrow { name.to_string() } else { format!("General {name}") };
        board.still.push(
            Text::new(Point::new(10.0, node(general, 0).y), name, 17.0, Colour::Ink)
                .bold()
                .starting()
                .into(),
        );
    }
    for time in 0..=end {
        let presence = if time > now { 0.35 } else { 1.0 };
        let at = Point::new(x(time), 18.0);
        if time == now {
            board.still.extend(plate(at, time, 15.0, Colour::Ink, true));
        } else {
            board.still.push(Shape::text(at, time, 15.0, Colour::Muted));
        }
        let mut shapes = Vec::new();
        if time > 0 && generals.delivered(time - 1) == time - 1 {
            let sender = Generals::sender(time);
            let (from, to, caught) =
                (node(sender, time - 1), node(1 - sender, time), generals.lost == Some(time));
            if caught {
                shapes.extend(broken(from, to, 6.0));
            } else {
                shapes.push(arrow(from, to, 9.0, Path::stroked(Colour::Ink.faded(presence), 2.2)));
            }
            let words = match time {
                _ if column < 90.0 => time.to_string(),
                1 => "at dawn!".into(),
                _ => "got it".into(),
            };
            let paint = if caught { Colour::Lost } else { Colour::Ink }.faded(presence);
            shapes.extend(plate(from.toward(to, 0.4), words, 13.0, paint, false));
            let setup = Setup::Generals(Generals { lost: (!caught).then_some(time), ..generals });
            let told =
                format!("Messenger {time} {}.", if caught { "gets through" } else { "is caught" });
            let offer =
                board.offer(format!("Catch messenger {time}"), told, setup, end).pressed(caught);
            board.spot(
                Rect::around(from.toward(to, 0.5), column - 6.0, (to.y - from.y).abs()),
                offer,
            );
        }
        if time <= now {
            let wall = |level: usize| {
                let centre = Point::new(x(time), floor - brick * (level as f64 + 0.5));
                Rect::around(centre, (column * 0.5).min(44.0), brick - 2.5)
            };
            let bricks = Path::filled(Colour::Core.faded(0.25)).outlined(Colour::Core, 1.3);
            let levels = Generals::worlds(time)
                .chain(generals.real(time), Generals::has_plan)
                .map_or(0, |chain| chain.len() - 1);
            shapes.push(
                bricks.with(|path| (0..levels).for_each(|level| path.rect(wall(level), 3.0))),
            );
            let at = Point::new(x(time), floor - brick * levels as f64 - 10.0);
            shapes.push(Shape::bold(at, levels, 15.0, Colour::Core));
        }
        let dots = Path::filled(Colour::Surface).outlined(Colour::Ink.faded(presence), 1.5);
        board.still.push(
            dots.with(|path| (0..2).for_each(|general| path.circle(node(general, time), 6.0))),
        );
        if time == now && live { &mut board.arriving } else { &mut board.still }.extend(shapes);
    }
}

/// The real run and the others of the chain, in small.
fn runs(board: &mut Board, real: usize, time: usize, chain: &Chain, link: Option<usize>) {
    let worlds: Vec<usize> = [real].into_iter().chain(chain.iter().map(|hop| hop.1)).collect();
    let across = if board.is_narrow() { worlds.len().min(5) } else { worlds.len() };
    let top = board.size.y * 0.62 + 34.0;
    let pitch = ((board.size.x - 16.0) / across as f64).min(190.0);
    let tall = (board.size.y - top) / worlds.len().div_ceil(across) as f64;
    board
        .caption(Point::new(10.0, top - 14.0), "Why it goes no deeper: a chain of look-alike runs");
    let mut badges = Vec::new();
    for (index, &world) in worlds.iter().enumerate() {
        let card = Rect::new(
            10.0 + pitch * (index % across) as f64,
            top + tall * (index / across) as f64,
            pitch - 16.0,
            (tall - 6.0).min(120.0),
        );
        let lit = link.is_some_and(|link| index == link || index == link + 1);
        let frame = if lit {
            Path::filled(Colour::Changed.faded(0.5)).outlined(Colour::Ink, 2.0)
        } else {
            Path::stroked(Colour::Muted.faded(0.5), 1.0)
        };
        board.still.push(frame.panel(card, 8.0));
        let inset = (card.height * 0.15).min(14.0);
        let node = |general: usize, at: usize| {
            Point::new(
                card.x + 12.0 + (card.width - 24.0) * at as f64 / time.max(1) as f64,
                card.y + inset + (card.height - 18.0 - 2.0 * inset) * general as f64,
            )
        };
        board.still.push(Path::stroked(Colour::Muted, 1.0).with(|path| {
            (0..2).for_each(|general| path.line(node(general, 0), node(general, time.max(1))))
        }));
        for messenger in 1..=world.min(time) {
            let sender = Generals::sender(messenger);
            let (from, to) = (node(sender, messenger - 1), node(1 - sender, messenger));
            if messenger == world {
                board.still.extend(broken(from, to, 3.5));
            } else {
                board.still.push(arrow(from, to, 1.0, Path::stroked(Colour::Ink, 1.4)));
            }
        }
        let label = match (index, world) {
            (0, _) => "this run".into(),
            (_, 0) => "no plan".into(),
            _ => format!("#{world} lost"),
        };
        let at = Point::new(card.centre().x, card.y + card.height - 11.0);
        board.still.push(Shape::bold(at, label, 12.0, Colour::Ink));
        if let Some(&(general, _)) = chain.get(index) {
            let at = Point::new(card.x + card.width + 8.0, card.centre().y - 6.0);
            badges.extend(plate(at, NAMES[general], 13.0, Colour::Good, true));
        }
    }
    board.still.extend(badges);
}
