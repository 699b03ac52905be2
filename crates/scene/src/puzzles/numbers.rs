//! Consecutive numbers: the two people, and the two endless lines of possible worlds.

use corescope_puzzles::numbers::NumbersDiagram;
use corescope_puzzles::{Link, Numbers, Possibility};

use super::canvas::{Canvas, answer};
use crate::shapes::{Colour, Path, Point, Rect, Shape, plate};

pub(super) fn draw(canvas: &mut Canvas, diagram: &NumbersDiagram) {
    for (index, person) in diagram.people.iter().enumerate() {
        let at = Point::new(canvas.size.x / 2.0 + 150.0 * (index as f64 - 0.5), 62.0);
        canvas.still.extend(plate(at, &person.label, 22.0, Colour::Ink, false));
        if let Some(yes) = person.answer {
            canvas.arriving.extend(answer(at.shifted(0.0, -38.0), yes));
        }
    }
    worlds(canvas, diagram);
}

fn worlds(canvas: &mut Canvas, diagram: &NumbersDiagram) {
    let (size, narrow, worlds) = (canvas.size, canvas.is_narrow(), &diagram.worlds);
    let pitch = (size.x - 34.0) / (worlds.len() / 2) as f64;
    let place = |world: usize| {
        let line = worlds[world].held[1] % 2;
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
                worlds[world].held[person],
                if narrow { 15.0 } else { 21.0 },
                Colour::Ink.faded(alpha),
            )
        };
        vec![line.panel(Rect::around(place(world), width, 72.0), 10.0), number(0), number(1)]
    };
    for (index, world) in worlds.iter().enumerate() {
        for &Link { agent: person, world: next } in &world.links {
            let from = place(index);
            if next >= worlds.len() {
                canvas.caption(from.shifted(width / 2.0 + 8.0, 0.0), "…");
                continue;
            }
            let to = place(next);
            // The link joins the two numbers that are the same.
            let level = |point: Point| point.shifted(0.0, 30.0 * person as f64 - 15.0);
            canvas.still.push(Path::stroked(Colour::Good, 2.5).between(level(from), level(to)));
            let badge = level(from.toward(to, 0.5))
                .shifted(0.0, if narrow { 64.0 * (person as f64 - 0.5) } else { 0.0 });
            let size = if narrow { 10.0 } else { 13.0 };
            canvas.still.extend(plate(badge, Numbers::NAMES[person], size, Colour::Good, true));
        }
    }
    for (index, world) in worlds.iter().enumerate() {
        let solid = if index == diagram.real {
            Path::filled(Colour::Surface).outlined(Colour::Core, 3.5)
        } else {
            Path::filled(Colour::Surface).outlined(Colour::Muted, 1.2)
        };
        if world.possibility == Possibility::Possible {
            canvas.still.extend(card(index, solid, 1.0));
        } else {
            canvas.still.extend(card(index, Path::stroked(Colour::Muted.faded(0.22), 1.0), 0.18));
            if world.possibility == Possibility::JustRuledOut {
                canvas.leaving.extend(card(index, solid, 1.0));
            }
        }
        canvas.clickable(Rect::around(place(index), width + 8.0, 80.0), &world.make_real);
    }
}
