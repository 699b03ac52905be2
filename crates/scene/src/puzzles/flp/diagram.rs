//! The schedule as a space-time diagram, with the valences under it and the next events beside it.

use corescope_explore::Explorer;
use corescope_model::Process;
use corescope_puzzles::{Configuration, Event, Schedule, Setup};

use super::{Scene, badge};
use crate::puzzles::board::{Board, arrow};
use crate::puzzles::exhibit::Move;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

const LEFT: f64 = 56.0;
const TOP: f64 = 86.0;
const CHOICE: Point = Point { x: 142.0, y: 30.0 };

struct Lanes {
    row: f64,
    column: f64,
    /// The first and last configurations in sight.
    first: usize,
    last: usize,
    right: f64,
}

impl Lanes {
    fn x(&self, step: usize) -> f64 {
        LEFT + 14.0 + self.column * (step as f64 - self.first as f64)
    }

    fn y(&self, process: Process) -> f64 {
        TOP + self.row * (process.index() as f64 + 0.5)
    }
}

/// Returns the pending events that it has no room for.
pub(super) fn draw(board: &mut Board, scene: &Scene, explorer: &mut Explorer) -> Vec<Move> {
    let right = board.size.x - (CHOICE.x + 6.0) * if board.is_narrow() { 1.0 } else { 2.0 } - 8.0;
    let (room, events) = (right - LEFT - 38.0, scene.schedule.events.len());
    let column = (room / events.max(1) as f64).clamp(36.0, 76.0);
    let span = (room / column + 0.01) as usize;
    let first = scene.step.saturating_sub(span);
    let lanes = Lanes {
        row: (board.size.y - TOP - 40.0) / 3.0,
        column,
        first,
        last: events.min(first + span),
        right,
    };
    inputs(board, scene.schedule, explorer);
    lives(board, scene, &lanes);
    past(board, scene, &lanes, explorer);
    choices(board, scene, &lanes, explorer)
}

/// The eight initial configurations, in an order in which neighbours differ at one process.
fn inputs(board: &mut Board, schedule: &Schedule, explorer: &mut Explorer) {
    let pitch = ((board.size.x - LEFT - 4.0) / 8.0).min(84.0);
    board.caption(Point::new(8.0, 26.0), "inputs");
    for place in 0..8 {
        let inputs = [2, 1, 0].map(|bit| (place ^ (place >> 1)) >> bit & 1 == 1);
        let start = Schedule { inputs, events: Vec::new(), ..*schedule };
        let (valence, chosen) = (explorer.valence(&start.initial()), inputs == schedule.inputs);
        let digits: String = inputs.map(|bit| if bit { '1' } else { '0' }).iter().collect();
        let centre = Point::new(LEFT + pitch * (f64::from(place) + 0.5), 28.0);
        let rect = Rect::around(centre, pitch - 5.0, 48.0);
        let (word, mark) =
            if pitch > 70.0 { ((-17.0, 0.0), (19.0, 0.0)) } else { ((0.0, -12.0), (0.0, 11.0)) };
        let rect = if pitch > 70.0 { Rect::around(rect.centre(), rect.width, 34.0) } else { rect };
        let frame = if chosen {
            Path::stroked(Colour::Ink, 2.2)
        } else {
            Path::stroked(Colour::Muted.faded(0.4), 1.0)
        };
        board.still.push(frame.panel(rect, 8.0));
        let at = rect.centre().shifted(word.0, word.1);
        board.still.push(Shape::bold(at, &digits, 14.0, Colour::Ink));
        board.still.extend(badge(rect.centre().shifted(mark.0, mark.1), valence, 11.5, 1.0));
        let label = format!("Inputs {digits}: {}", valence.name());
        let told = format!("Now the inputs are {digits}.");
        let offer = board.offer(label, told, Setup::Flp(start), 0);
        board.spot(rect, offer.pressed(chosen));
    }
}

fn lives(board: &mut Board, scene: &Scene, lanes: &Lanes) {
    for process in Configuration::processes() {
        let (y, local) = (lanes.y(process), scene.now().local(process));
        let crash = scene.schedule.events[..scene.step]
            .iter()
            .position(|&event| event == Event::Crash(process));
        let end = Point::new(crash.map_or(lanes.right, |index| lanes.x(index + 1).max(LEFT)), y);
        board.still.push(Path::stroked(Colour::Muted, 1.25).between(Point::new(LEFT, y), end));
        board.still.push(
            Path::stroked(Colour::Lost, 1.5)
                .dashed(1.0, 5.0)
                .between(end, Point::new(lanes.right, y)),
        );
        board.still.push(Shape::bold(Point::new(28.0, y - 6.0), process, 19.0, Colour::Ink));
        let (status, colour) = match local.decision {
            _ if local.crashed => ("crashed".into(), Colour::Lost),
            Some(bit) => (format!("chose {}", u8::from(bit)), Colour::Core),
            None if scene.schedule.candidate.has_rounds() && local.step > 0 => {
                (format!("round {}", local.step.div_ceil(2)), Colour::Muted)
            }
            None => (
                format!("input {}", u8::from(scene.schedule.inputs[process.index()])),
                Colour::Muted,
            ),
        };
        board.still.push(Shape::text(Point::new(28.0, y + 15.0), status, 12.0, colour));
    }
}

fn past(board: &mut Board, scene: &Scene, lanes: &Lanes, explorer: &mut Explorer) {
    let (ribbon, mut nodes) = (board.size.y - 20.0, Vec::new());
    board.caption(Point::new(4.0, ribbon), "valence");
    board.still.push(Path::stroked(Colour::Muted, 1.25).between(
        Point::new(lanes.x(lanes.first), ribbon),
        Point::new(lanes.x(lanes.last), ribbon),
    ));
    for step in lanes.first..=lanes.last {
        let (x, presence) = (lanes.x(step), if step > scene.step { 0.3 } else { 1.0 });
        let valence = explorer.valence(&scene.history[step]);
        nodes.extend(badge(Point::new(x, ribbon), valence, 12.0, presence));
        if step == scene.step {
            nodes.extend(plate(Point::new(x, TOP - 12.0), step, 13.0, Colour::Ink, true));
        } else {
            nodes.push(Shape::text(Point::new(x, TOP - 12.0), step, 13.0, Colour::Muted));
        }
        let Some(event) = step.checked_sub(1).map(|index| scene.schedule.events[index]) else {
            continue;
        };
        let (me, before) = (event.process(), &scene.history[step - 1]);
        let (at, ink) = (Point::new(x, lanes.y(me)), Colour::Ink.faded(presence));
        match event {
            Event::Crash(_) => {
                nodes.push(Path::stroked(Colour::Lost.faded(presence), 3.0).crossed(at, 7.0))
            }
            Event::Start(_) => nodes.push(Path::filled(ink).disc(at, 6.5)),
            Event::Deliver(message) => {
                let sent = scene
                    .history
                    .iter()
                    .position(|past| past.buffer.contains(&message))
                    .unwrap_or(0);
                let from = Point::new(lanes.x(sent), lanes.y(message.from));
                let from = from.toward(at, ((LEFT - from.x) / (at.x - from.x)).max(0.0));
                let (ink, width) = if before.is_stale(message) {
                    (Colour::Muted.faded(0.55 * presence), 1.0)
                } else {
                    (ink, 1.8)
                };
                let flight = arrow(from, at, 12.0, Path::stroked(ink, width));
                if step == scene.step { &mut board.arriving } else { &mut board.still }
                    .push(flight);
                nodes.extend(plate(at, message.symbol(), 12.0, ink, false));
            }
        }
        if let Some(side) = before.toss_at(event) {
            let text = format!("coin {}", u8::from(side));
            nodes.extend(plate(
                at.shifted(0.0, 24.0),
                text,
                11.0,
                Colour::Horizon.faded(presence),
                false,
            ));
        }
        if let (None, Some(bit)) =
            (before.local(me).decision, scene.history[step].local(me).decision)
        {
            let text = format!("decide {}", u8::from(bit));
            let paint = Colour::Core.faded(presence);
            nodes.extend(plate(at.shifted(0.0, -25.0), text, 12.0, paint, true));
        }
    }
    board.still.extend(nodes);
}

fn choices(board: &mut Board, scene: &Scene, lanes: &Lanes, explorer: &mut Explorer) -> Vec<Move> {
    let now = scene.now();
    let is_stale =
        |event: &Event| matches!(*event, Event::Deliver(message) if now.is_stale(message));
    let (stale, useful): (Vec<Event>, Vec<Event>) =
        now.pending().into_iter().filter(|_| scene.step < Schedule::MAX).partition(is_stale);
    let rows = ((lanes.row - 4.0) / (CHOICE.y + 3.0)).max(1.0) as usize;
    let columns = if board.is_narrow() { 1 } else { 2 };
    let caption = if stale.is_empty() && useful.is_empty() {
        "Nothing can happen"
    } else if board.is_narrow() {
        "Tap the next event"
    } else {
        "Click the next event"
    };
    board.caption(Point::new(lanes.right + 8.0, TOP - 12.0), caption);
    let mut overflow = Vec::new();
    for process in Configuration::processes() {
        let events: Vec<Event> = useful
            .iter()
            .chain(&stale)
            .copied()
            .filter(|event| event.process() == process)
            .collect();
        for (index, &event) in events.iter().enumerate() {
            let valence = explorer.valence(&now.after(event));
            let offer =
                scene.then(board, format!("{}: {}", scene.name(event), valence.name()), event);
            if index >= rows * columns {
                overflow.push(offer);
                continue;
            }
            let drop = (index % rows) as f64 - (events.len().min(rows) - 1) as f64 / 2.0;
            let centre = Point::new(
                lanes.right + 6.0 + (CHOICE.x + 6.0) * ((index / rows) as f64 + 0.5),
                lanes.y(process) + drop * (CHOICE.y + 3.0),
            );
            let rect = Rect::around(centre, CHOICE.x, CHOICE.y);
            let ink = if is_stale(&event) { Colour::Muted } else { Colour::Ink };
            let text = match event {
                Event::Deliver(it) if is_stale(&event) => format!("late, from {}", it.from),
                Event::Deliver(it) if now.candidate.has_rounds() => {
                    let verb = if it.is_proposal() { "propose" } else { "report" };
                    format!("{} {verb}s {}", it.from, it.symbol())
                }
                Event::Deliver(it) => format!("get {} from {}", it.symbol(), it.from),
                _ => format!("start {process}"),
            };
            board
                .still
                .push(Path::filled(Colour::Surface).outlined(ink.faded(0.7), 1.2).panel(rect, 8.0));
            board.still.push(
                Text::new(Point::new(rect.x + 8.0, centre.y), text, 13.0, ink).starting().into(),
            );
            let at = Point::new(rect.x + rect.width - 19.0, centre.y);
            board.still.extend(badge(at, valence, 11.5, 1.0));
            board.spot(rect, offer);
        }
    }
    overflow
}
