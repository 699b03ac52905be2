//! The schedule as a space-time diagram, with the valences under it and the next events beside it.

use corescope_model::Process;
use corescope_puzzles::flp::{FlpDiagram, Lane, Start, Status};
use corescope_puzzles::{Event, MoveGroup};

use super::badge::badge;
use crate::puzzles::canvas::{Canvas, arrow};
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

const LEFT: f64 = 56.0;
const TOP: f64 = 86.0;
/// The size of the button for one choice.
const CHOICE: Point = Point { x: 142.0, y: 30.0 };

/// A grid is the geometry of the diagram: a row for each process, and a column for each step.
struct Grid {
    row: f64,
    column: f64,
    /// The first and last configurations in sight.
    first: usize,
    last: usize,
    right: f64,
}

impl Grid {
    fn x(&self, step: usize) -> f64 {
        LEFT + 22.0 + self.column * (step as f64 - self.first as f64)
    }

    fn y(&self, process: Process) -> f64 {
        TOP + self.row * (process.index() as f64 + 0.5)
    }
}

pub(super) fn draw(canvas: &mut Canvas, diagram: &FlpDiagram) {
    let right = canvas.size.x - (CHOICE.x + 6.0) * if canvas.is_narrow() { 1.0 } else { 2.0 } - 8.0;
    let (room, events) = (right - LEFT - 46.0, diagram.events.len());
    let column = (room / events.max(1) as f64).clamp(36.0, 76.0);
    let span = (room / column + 0.01) as usize;
    let first = diagram.step.saturating_sub(span);
    let grid = Grid {
        row: (canvas.size.y - TOP - 40.0) / 3.0,
        column,
        first,
        last: events.min(first + span),
        right,
    };
    starts(canvas, &diagram.starts);
    life_lines(canvas, diagram, &grid);
    events_and_valences(canvas, diagram, &grid);
    choices(canvas, diagram, &grid);
}

fn starts(canvas: &mut Canvas, starts: &[Start]) {
    let pitch = ((canvas.size.x - LEFT - 4.0) / starts.len() as f64).min(84.0);
    canvas.caption(Point::new(8.0, 26.0), "inputs");
    for (place, start) in starts.iter().enumerate() {
        let centre = Point::new(LEFT + pitch * (place as f64 + 0.5), 28.0);
        let rect = Rect::around(centre, pitch - 5.0, 48.0);
        let (word, mark) =
            if pitch > 70.0 { ((-17.0, 0.0), (19.0, 0.0)) } else { ((0.0, -12.0), (0.0, 11.0)) };
        let rect = if pitch > 70.0 { Rect::around(rect.centre(), rect.width, 34.0) } else { rect };
        let frame = if start.is_chosen {
            Path::stroked(Colour::Ink, 2.2)
        } else {
            Path::stroked(Colour::Muted.faded(0.4), 1.0)
        };
        canvas.still.push(frame.panel(rect, 8.0));
        let at = rect.centre().shifted(word.0, word.1);
        canvas.still.push(Shape::bold(at, &start.digits, 14.0, Colour::Ink));
        canvas.still.extend(badge(rect.centre().shifted(mark.0, mark.1), start.valence, 11.5, 1.0));
        canvas.clickable(rect, &start.choose);
    }
}

fn life_lines(canvas: &mut Canvas, diagram: &FlpDiagram, grid: &Grid) {
    for &Lane { process, status, .. } in &diagram.lanes {
        let y = grid.y(process);
        let end = match status {
            Status::Crashed { step } => Point::new(grid.x(step).max(LEFT), y),
            _ => Point::new(grid.right, y),
        };
        canvas.still.push(Path::stroked(Colour::Muted, 1.25).between(Point::new(LEFT, y), end));
        canvas.still.push(
            Path::stroked(Colour::Lost, 1.5)
                .dashed(1.0, 5.0)
                .between(end, Point::new(grid.right, y)),
        );
        canvas.still.push(Shape::bold(Point::new(28.0, y - 6.0), process, 19.0, Colour::Ink));
        let colour = match status {
            Status::Crashed { .. } => Colour::Lost,
            Status::Decided(_) => Colour::Core,
            Status::Input(_) | Status::Round(_) => Colour::Muted,
        };
        canvas.still.push(Shape::text(Point::new(28.0, y + 15.0), status, 12.0, colour));
    }
}

fn events_and_valences(canvas: &mut Canvas, diagram: &FlpDiagram, grid: &Grid) {
    let (ribbon, mut nodes) = (canvas.size.y - 20.0, Vec::new());
    canvas.caption(Point::new(4.0, ribbon), "valence");
    canvas.still.push(
        Path::stroked(Colour::Muted, 1.25)
            .between(Point::new(grid.x(grid.first), ribbon), Point::new(grid.x(grid.last), ribbon)),
    );
    for step in grid.first..=grid.last {
        let (x, presence) = (grid.x(step), if step > diagram.step { 0.3 } else { 1.0 });
        let valence = diagram.valences[step];
        nodes.extend(badge(Point::new(x, ribbon), valence, 12.0, presence));
        if step == diagram.step {
            nodes.extend(plate(Point::new(x, TOP - 12.0), step, 13.0, Colour::Ink, true));
        } else {
            nodes.push(Shape::text(Point::new(x, TOP - 12.0), step, 13.0, Colour::Muted));
        }
        let Some(occurrence) = step.checked_sub(1).map(|index| &diagram.events[index]) else {
            continue;
        };
        let at = Point::new(x, grid.y(occurrence.event.process()));
        let ink = Colour::Ink.faded(presence);
        match occurrence.event {
            Event::Crash(_) => {
                nodes.push(Path::stroked(Colour::Lost.faded(presence), 3.0).crossed(at, 7.0))
            }
            Event::Start(_) => nodes.push(Path::filled(ink).disc(at, 6.5)),
            Event::Deliver(message) => {
                let sent = occurrence.sent_at.unwrap_or(0);
                let from = Point::new(grid.x(sent), grid.y(message.from));
                let from = from.toward(at, ((LEFT - from.x) / (at.x - from.x)).max(0.0));
                let (ink, width) = if occurrence.is_ignored {
                    (Colour::Muted.faded(0.55 * presence), 1.0)
                } else {
                    (ink, 1.8)
                };
                let flight = arrow(from, at, 12.0, Path::stroked(ink, width));
                canvas.layer(step == diagram.step).push(flight);
                nodes.extend(plate(at, message.symbol(), 12.0, ink, false));
            }
        }
        if let Some(side) = occurrence.toss {
            let text = format!("coin {}", u8::from(side));
            nodes.extend(plate(
                at.shifted(0.0, 24.0),
                text,
                11.0,
                Colour::Horizon.faded(presence),
                false,
            ));
        }
        if let Some(bit) = occurrence.decision {
            let text = format!("decide {}", u8::from(bit));
            let paint = Colour::Core.faded(presence);
            nodes.extend(plate(at.shifted(0.0, -25.0), text, 12.0, paint, true));
        }
    }
    canvas.still.extend(nodes);
}

/// The events that could come next, to the right of each lane. Any that do not fit overflow.
fn choices(canvas: &mut Canvas, diagram: &FlpDiagram, grid: &Grid) {
    // In a low picture the buttons shrink a little, so that each lane still has two rows of them.
    let pitch = (grid.row / 2.0 - 1.0).clamp(24.0, CHOICE.y + 3.0);
    let rows = (grid.row / pitch).max(1.0) as usize;
    let columns = if canvas.is_narrow() { 1 } else { 2 };
    canvas.caption(Point::new(grid.right + 8.0, TOP - 12.0), &diagram.prompt);
    let mut overflow = Vec::new();
    for Lane { process, choices, .. } in &diagram.lanes {
        for (index, choice) in choices.iter().enumerate() {
            if index >= rows * columns {
                overflow.push(choice.take.clone());
                continue;
            }
            let drop = (index % rows) as f64 - (choices.len().min(rows) - 1) as f64 / 2.0;
            let centre = Point::new(
                grid.right + 6.0 + (CHOICE.x + 6.0) * ((index / rows) as f64 + 0.5),
                grid.y(*process) + drop * pitch,
            );
            let rect = Rect::around(centre, CHOICE.x, pitch - 3.0);
            let ink = if choice.is_ignored { Colour::Muted } else { Colour::Ink };
            canvas
                .still
                .push(Path::filled(Colour::Surface).outlined(ink.faded(0.7), 1.2).panel(rect, 8.0));
            canvas.still.push(
                Text::new(Point::new(rect.x + 8.0, centre.y), &choice.label, 13.0, ink)
                    .starting()
                    .into(),
            );
            let at = Point::new(rect.x + rect.width - 19.0, centre.y);
            canvas.still.extend(badge(at, choice.valence, 11.0, 1.0));
            canvas.clickable(rect, &choice.take);
        }
    }
    if !overflow.is_empty() {
        canvas.overflow = Some(MoveGroup::new(diagram.overflow_title, overflow));
    }
}
