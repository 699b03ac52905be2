//! The muddy children: their faces, and the possible worlds by how many are muddy.

use corescope_puzzles::muddy::{Face, MuddyDiagram};
use corescope_puzzles::{Muddy, Possibility};

use super::canvas::{Canvas, answer};
use crate::shapes::{Colour, Path, Point, Rect, Segment, Shape, plate};

/// With more children, a world is a single dot.
const SPELT_OUT: usize = 5;

pub(super) fn draw(canvas: &mut Canvas, diagram: &MuddyDiagram) {
    faces(canvas, &diagram.faces);
    worlds(canvas, diagram);
}

fn faces(canvas: &mut Canvas, faces: &[Face]) {
    let pitch = ((canvas.size.x - 8.0) / faces.len() as f64).min(96.0);
    let radius = (pitch * 0.4).min(26.0);
    for face in faces {
        let offset = face.child.index() as f64 - (faces.len() - 1) as f64 / 2.0;
        let centre = Point::new(canvas.size.x / 2.0 + pitch * offset, 34.0 + radius);
        let at = |x: f64, y: f64| centre.shifted(x * radius, y * radius);
        canvas.still.extend([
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
            Shape::bold(at(0.0, 1.0).shifted(0.0, 11.0), face.child.number(), 14.0, Colour::Ink),
        ]);
        let splashes =
            [(0.0, -0.5, 0.3), (-0.3, -0.42, 0.18), (0.3, -0.56, 0.19), (0.5, -0.3, 0.07)];
        if face.is_muddy {
            canvas.still.push(Path::filled(Colour::Horizon).with(|path| {
                splashes.into_iter().for_each(|(x, y, r)| path.circle(at(x, y), r * radius))
            }));
        }
        if let Some(yes) = face.answer {
            canvas.arriving.extend(answer(Point::new(centre.x, 17.0), yes));
        }
        let side = 2.0 * radius + 12.0;
        canvas.clickable(Rect::around(centre, pitch.min(side), side), &face.toggle_mud);
    }
}

/// Where each world goes, and the radius of its dots.
fn places(area: Rect, n: usize) -> (Vec<Point>, f64) {
    let columns: Vec<Vec<usize>> = (0..=n)
        .map(|muddy| (0..1 << n).filter(|&world| Muddy::muddy_in(world) == muddy).collect())
        .collect();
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

/// One world: a row of dots, filled for the muddy children.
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

fn worlds(canvas: &mut Canvas, diagram: &MuddyDiagram) {
    let (n, real) = (diagram.faces.len(), diagram.real);
    let area = Rect::new(6.0, 136.0, canvas.size.x - 12.0, canvas.size.y - 142.0);
    let (places, radius) = places(area, n);
    for column in 0..=n {
        let wide = area.width / (n + 1) as f64 > 62.0;
        let at =
            Point::new(area.x + area.width * (column as f64 + 0.5) / (n + 1) as f64, area.y - 10.0);
        let text = if wide { format!("{column} muddy") } else { column.to_string() };
        canvas.still.push(Shape::text(at, text, 13.0, Colour::Muted));
    }
    if n <= SPELT_OUT {
        let mut links = Path::stroked(Colour::Muted.faded(0.4), 1.0);
        for (world, &from) in diagram.worlds.iter().zip(&places) {
            world.links.iter().for_each(|link| links.line(from, places[link.world]));
        }
        canvas.still.push(Shape::Path(links));
    }
    let sources = std::iter::once(real).chain(diagram.chain.iter().map(|link| link.world));
    let hops = sources
        .zip(&diagram.chain)
        .map(|(from, link)| (link.agent, places[from], places[link.world]));
    canvas.still.push(
        Path::stroked(Colour::Good, 2.5)
            .with(|path| hops.clone().for_each(|(_, from, to)| path.line(from, to))),
    );
    let solid = Path::filled(if n > SPELT_OUT { Colour::Muted } else { Colour::Surface })
        .outlined(Colour::Muted, 1.2);
    for (world, &at) in places.iter().enumerate().filter(|&(world, _)| world != real) {
        let possibility = diagram.worlds[world].possibility;
        if possibility == Possibility::Possible {
            canvas.still.extend(glyph(at, world, n, radius, solid.clone(), 1.0));
        } else {
            let faint = Path::stroked(Colour::Muted.faded(0.22), 1.0);
            canvas.still.extend(glyph(at, world, n, radius, faint, 0.16));
            if possibility == Possibility::JustRuledOut {
                canvas.leaving.extend(glyph(at, world, n, radius, solid.clone(), 1.0));
            }
        }
    }
    let (fill, grown) = if n > SPELT_OUT {
        (Colour::Core, radius.max(3.0) * 1.4)
    } else {
        (Colour::Surface, radius)
    };
    let outline = Path::filled(fill).outlined(Colour::Core, 3.0);
    canvas.still.extend(glyph(places[real], real, n, grown, outline, 1.0));
    let size = if canvas.is_narrow() { 9.0 } else { 13.0 };
    canvas.still.extend(hops.flat_map(|(child, from, to)| {
        plate(from.toward(to, 0.5), child + 1, size, Colour::Good, true)
    }));
}
