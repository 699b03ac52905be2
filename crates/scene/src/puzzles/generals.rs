//! Two generals: the messengers, the depth of knowledge, and the chain of runs that bounds it.

use corescope_puzzles::Generals;
use corescope_puzzles::generals::{Crossing, GeneralsDiagram};

use super::canvas::{Canvas, arrow, broken};
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

pub(super) fn draw(canvas: &mut Canvas, diagram: &GeneralsDiagram) {
    real_run(canvas, diagram);
    chain(canvas, diagram);
}

/// The messengers between the generals' two lines, and under each time a brick for each level of depth.
fn real_run(canvas: &mut Canvas, diagram: &GeneralsDiagram) {
    let (size, narrow, now, end) = (canvas.size, canvas.is_narrow(), diagram.now, diagram.end);
    let left = if narrow { 62.0 } else { 130.0 };
    let column = ((size.x - left - 30.0) / end as f64).min(190.0);
    let x = |time: usize| left + column * time as f64;
    let node =
        |general: usize, time: usize| Point::new(x(time), 52.0 + general as f64 * size.y * 0.21);
    let (floor, brick) = (size.y * 0.62, (size.y * 0.41 - 90.0) / end.max(5) as f64);
    canvas.caption(Point::new(10.0, 18.0), "time");
    canvas.caption(Point::new(10.0, floor - 6.0), "depth");
    for (general, name) in Generals::NAMES.into_iter().enumerate() {
        canvas
            .still
            .push(Path::stroked(Colour::Muted, 1.25).between(node(general, 0), node(general, end)));
        let name = if narrow { name.to_string() } else { format!("General {name}") };
        canvas.still.push(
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
            canvas.still.extend(plate(at, time, 15.0, Colour::Ink, true));
        } else {
            canvas.still.push(Shape::text(at, time, 15.0, Colour::Muted));
        }
        let mut shapes = Vec::new();
        if let Some(messenger) = diagram.messengers.iter().find(|it| it.crossing.time == time) {
            let Crossing { sender, is_caught, .. } = messenger.crossing;
            let (from, to) = (node(sender, time - 1), node(1 - sender, time));
            if is_caught {
                shapes.extend(broken(from, to, 6.0));
            } else {
                shapes.push(arrow(from, to, 9.0, Path::stroked(Colour::Ink.faded(presence), 2.2)));
            }
            let words = if column < 90.0 { time.to_string() } else { messenger.message.into() };
            let paint = if is_caught { Colour::Lost } else { Colour::Ink }.faded(presence);
            shapes.extend(plate(from.toward(to, 0.4), words, 13.0, paint, false));
            canvas.clickable(
                Rect::around(from.toward(to, 0.5), column - 6.0, (to.y - from.y).abs()),
                &messenger.toggle_caught,
            );
        }
        if let Some(&levels) = diagram.depths.get(time) {
            let wall = |level: usize| {
                let centre = Point::new(x(time), floor - brick * (level as f64 + 0.5));
                Rect::around(centre, (column * 0.5).min(44.0), brick - 2.5)
            };
            let bricks = Path::filled(Colour::Core.faded(0.25)).outlined(Colour::Core, 1.3);
            shapes.push(
                bricks.with(|path| (0..levels).for_each(|level| path.rect(wall(level), 3.0))),
            );
            let at = Point::new(x(time), floor - brick * levels as f64 - 10.0);
            shapes.push(Shape::bold(at, levels, 15.0, Colour::Core));
        }
        let dots = Path::filled(Colour::Surface).outlined(Colour::Ink.faded(presence), 1.5);
        canvas.still.push(
            dots.with(|path| (0..2).for_each(|general| path.circle(node(general, time), 6.0))),
        );
        canvas.layer(time == now && !diagram.is_proof).extend(shapes);
    }
}

/// The real run and the others of the chain, in small.
fn chain(canvas: &mut Canvas, diagram: &GeneralsDiagram) {
    let (runs, time) = (&diagram.chain, diagram.now);
    let across = if canvas.is_narrow() { runs.len().min(5) } else { runs.len() };
    let top = canvas.size.y * 0.62 + 34.0;
    let pitch = ((canvas.size.x - 16.0) / across as f64).min(190.0);
    let tall = (canvas.size.y - top) / runs.len().div_ceil(across) as f64;
    canvas.caption(Point::new(10.0, top - 14.0), diagram.chain_caption);
    let mut badges = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let card = Rect::new(
            10.0 + pitch * (index % across) as f64,
            top + tall * (index / across) as f64,
            pitch - 16.0,
            (tall - 6.0).min(120.0),
        );
        let frame = if run.is_lit {
            Path::filled(Colour::Changed.faded(0.5)).outlined(Colour::Ink, 2.0)
        } else {
            Path::stroked(Colour::Muted.faded(0.5), 1.0)
        };
        canvas.still.push(frame.panel(card, 8.0));
        let inset = (card.height * 0.15).min(14.0);
        let node = |general: usize, at: usize| {
            Point::new(
                card.x + 12.0 + (card.width - 24.0) * at as f64 / time.max(1) as f64,
                card.y + inset + (card.height - 18.0 - 2.0 * inset) * general as f64,
            )
        };
        canvas.still.push(Path::stroked(Colour::Muted, 1.0).with(|path| {
            (0..2).for_each(|general| path.line(node(general, 0), node(general, time.max(1))))
        }));
        for &Crossing { time, sender, is_caught } in &run.crossings {
            let (from, to) = (node(sender, time - 1), node(1 - sender, time));
            if is_caught {
                canvas.still.extend(broken(from, to, 3.5));
            } else {
                canvas.still.push(arrow(from, to, 1.0, Path::stroked(Colour::Ink, 1.4)));
            }
        }
        let at = Point::new(card.centre().x, card.y + card.height - 11.0);
        canvas.still.push(Shape::bold(at, &run.label, 12.0, Colour::Ink));
        if let Some(general) = run.confused {
            let at = Point::new(card.x + card.width + 8.0, card.centre().y - 6.0);
            badges.extend(plate(at, Generals::NAMES[general], 13.0, Colour::Good, true));
        }
    }
    canvas.still.extend(badges);
}
