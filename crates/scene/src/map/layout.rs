//! Where the points of a map go. The same map always gets the same places.

use std::collections::VecDeque;
use std::f64::consts::TAU;

use corescope_explore::{Extent, Map, Theme};
use corescope_model::{Time, sorting};

use crate::shapes::{Point, Rect};

const ITERATIONS: usize = 120;
const NUDGES: usize = 20;
/// Around each component, in lengths of an edge.
const PADDING: f64 = 0.55;
const LONGEST_EDGE: f64 = 170.0;
/// The width of a card, for a height of 1.
const ASPECT: f64 = 1.3;
/// Between two cards, so that the label of their edge fits.
const BETWEEN: f64 = 24.0;
/// A map with values and more edges than this is crowded.
const CROWD: usize = 60;

pub(super) struct Places {
    /// By point.
    pub points: Vec<Point>,
    /// The usual length of an edge.
    pub unit: f64,
    /// The points that are drawn as cards, each with a sketch of its run.
    pub cards: Vec<usize>,
    /// The size of each card.
    pub card: Point,
}

pub(super) fn is_crowded(map: &Map) -> bool {
    map.theme == Theme::Values && map.edges.len() > CROWD
}

pub(super) fn places(map: &Map, room: Rect) -> Places {
    let mut places = match &map.extent {
        Extent::Whole(components) => packed(map, components, room),
        Extent::Around(hubs) => winding(map.points.len(), hubs, room),
    };
    // A row of a sketch needs more height if it begins with a digit.
    let row = if map.theme == Theme::Values { 9.5 } else { 6.0 };
    let rows = map.points[map.own].pattern.everyone().len() as f64;
    if places.card.y < (row * rows).max(24.0) || places.card.x < 30.0 || map.at > Time(6) {
        places.cards.clear();
    }
    places
}

/// The components in rows, the largest first, at the largest scale at which they fit.
fn packed(map: &Map, components: &[Vec<usize>], room: Rect) -> Places {
    let mut figures: Vec<_> =
        components.iter().map(|members| (members, figure(map, members, room))).collect();
    sorting::sort_by_key(&mut figures, |(members, _)| std::cmp::Reverse(members.len()));
    let sizes: Vec<Point> = figures.iter().map(|(_, figure)| figure.1).collect();
    let mut units = std::iter::successors(Some(LONGEST_EDGE), |unit| Some(unit * 0.97));
    let fitting = units.find_map(|unit| {
        Some((unit, shelved(&sizes, Point::new(room.width / unit, room.height / unit))?))
    });
    let (unit, corners) = fitting.expect("the units shrink without end");
    let mut points = vec![Point::default(); map.points.len()];
    for ((members, (spots, _)), corner) in figures.iter().zip(corners) {
        for (&member, spot) in members.iter().zip(spots) {
            points[member] = Point::new(
                room.x + (corner.x + spot.x) * unit,
                room.y + (corner.y + spot.y) * unit,
            );
        }
    }
    // Of a crowded map, only the runs on the path and the open one have room to be sketched.
    let is_selective = is_crowded(map) && !map.path.is_empty();
    let all: Vec<usize> = (0..points.len()).collect();
    let is_card = |point: &usize| !is_selective || map.path.contains(point) || *point == map.own;
    let cards: Vec<usize> = all.iter().copied().filter(is_card).collect();
    let tallest =
        if is_selective { (room.height / 7.5).min(room.width / 8.5) } else { unit * 0.56 };
    let gap = (unit * 0.72).min(if is_selective { 30.0 } else { 45.0 });
    for _ in 0..NUDGES {
        part(&mut points, &all, gap);
        if is_selective {
            part(&mut points, &cards, tallest * (ASPECT + 0.2) + BETWEEN);
            clear(&mut points, &map.path, tallest * 0.9);
        } else {
            clear(&mut points, &map.path, gap * 0.85);
        }
        for (index, point) in points.iter_mut().enumerate() {
            let margin = if is_selective && is_card(&index) { tallest * 0.7 } else { gap / 2.0 };
            *point = room.confine(*point, margin);
        }
    }
    let fitting = |(a, b): (usize, usize)| {
        let (dx, dy) = ((points[a].x - points[b].x).abs(), (points[a].y - points[b].y).abs());
        ((dx - BETWEEN) / ASPECT).max(dy - BETWEEN)
    };
    // One close pair shrinks all the cards, but only so far.
    let height = pairs(&cards).map(fitting).fold(tallest, f64::min).max((tallest * 0.75).min(50.0));
    Places { points, unit, cards, card: Point::new(height * ASPECT, height) }
}

fn pairs(among: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    among.iter().enumerate().flat_map(|(index, &a)| among[..index].iter().map(move |&b| (a, b)))
}

/// Pushes apart the points `among` these that are nearer to each other than `gap`.
fn part(points: &mut [Point], among: &[usize], gap: f64) {
    for (a, b) in pairs(among) {
        let overlap = (gap - points[a].distance(points[b])) / 2.0;
        if overlap > 0.0 {
            (points[a], points[b]) =
                (points[a].step(points[b], -overlap), points[b].step(points[a], -overlap));
        }
    }
}

/// Pushes other points a `gap` away from the links of `path`, which would seem to lead through them.
fn clear(points: &mut [Point], path: &[usize], gap: f64) {
    for link in path.windows(2) {
        for other in (0..points.len()).filter(|other| !link.contains(other)) {
            let foot = points[other].foot_on(points[link[0]], points[link[1]]);
            if foot.distance(points[other]) < gap {
                points[other] = foot.step(points[other], gap);
            }
        }
    }
}

/// The corners of boxes of these `sizes`, centred in rows. None if they overflow `room`.
fn shelved(sizes: &[Point], room: Point) -> Option<Vec<Point>> {
    let width = |row: &[Point]| row.iter().map(|size| size.x).sum::<f64>();
    let height = |row: &[Point]| row.iter().map(|size| size.y).fold(0.0, f64::max);
    let mut rows: Vec<Vec<Point>> = Vec::new();
    for &size in sizes {
        match rows.last_mut().filter(|row| width(row) + size.x <= room.x) {
            Some(row) => row.push(size),
            None if size.x > room.x => return None,
            None => rows.push(vec![size]),
        }
    }
    let spare = room.y - rows.iter().map(|row| height(row)).sum::<f64>();
    let (mut corners, mut top) = (Vec::new(), spare / 2.0);
    for row in &rows {
        let mut left = (room.x - width(row)) / 2.0;
        for size in row {
            corners.push(Point::new(left, top + (height(row) - size.y) / 2.0));
            left += size.x;
        }
        top += height(row);
    }
    (spare >= 0.0).then_some(corners)
}

/// The places of the `members` of one component, in lengths of an edge, and the size of its box.
fn figure(map: &Map, members: &[usize], room: Rect) -> (Vec<Point>, Point) {
    let spots = level(&stress_layout(&distances(map, members)));
    // A component that is alone may as well take the shape of the room.
    let span = |axis: fn(&Point) -> f64| {
        let (least, most) =
            spots.iter().map(axis).fold((f64::MAX, f64::MIN), |(a, b), it| (a.min(it), b.max(it)));
        (least, most - least)
    };
    let ((left, width), (top, height)) = (span(|it| it.x), span(|it| it.y));
    let is_alone = members.len() == map.points.len() && height > 0.5;
    let stretch =
        if is_alone { (room.width / room.height * height / width).clamp(0.6, 1.7) } else { 1.0 };
    let placed = spots
        .iter()
        .map(|spot| Point::new((spot.x - left) * stretch + PADDING, spot.y - top + PADDING));
    (placed.collect(), Point::new(width * stretch + 2.0 * PADDING, height + 2.0 * PADDING))
}

/// The number of edges between any two `members`.
fn distances(map: &Map, members: &[usize]) -> Vec<Vec<f64>> {
    let adjacent = |&a: &usize| {
        (0..members.len()).filter(|&b| !map.witnesses(a, members[b]).is_empty()).collect()
    };
    let neighbours: Vec<Vec<usize>> = members.iter().map(adjacent).collect();
    let from = |source: usize| {
        let (mut row, mut queue) = (vec![f64::INFINITY; members.len()], VecDeque::from([source]));
        row[source] = 0.0;
        while let Some(here) = queue.pop_front() {
            for &next in &neighbours[here] {
                if row[next].is_infinite() {
                    row[next] = row[here] + 1.0;
                    queue.push_back(next);
                }
            }
        }
        row
    };
    (0..members.len()).map(from).collect()
}

/// Stress majorisation: each point moves, again and again, to where it best keeps its `distances`.
fn stress_layout(distances: &[Vec<f64>]) -> Vec<Point> {
    let all = 0..distances.len();
    let farthest = |from: &[usize]| {
        let nearest =
            |point: usize| from.iter().map(|&it| distances[it][point]).fold(f64::MAX, f64::min);
        all.clone().max_by(|&a, &b| nearest(a).total_cmp(&nearest(b))).unwrap_or(0)
    };
    // Far-flung points span the start, which keeps it from folding. The nudge parts twins.
    let west = farthest(&[0]);
    let east = farthest(&[west]);
    let north = farthest(&[west, east]);
    let south = farthest(&[west, east, north]);
    let start = |point: usize| {
        let (to, nudge) = (&distances[point], point as f64 * 2.4);
        Point::new(
            to[west] - to[east] + 0.3 * nudge.cos(),
            to[north] - to[south] + 0.3 * nudge.sin(),
        )
    };
    let mut spots: Vec<Point> = all.clone().map(start).collect();
    for point in
        all.clone().cycle().take(if distances.len() > 1 { ITERATIONS * distances.len() } else { 0 })
    {
        let (mut sum, mut weights) = (Point::default(), 0.0);
        for other in all.clone().filter(|&other| other != point) {
            let distance = distances[point][other];
            let (wanted, weight) = (spots[other].step(spots[point], distance), distance.powi(-2));
            (sum, weights) = (sum.shifted(wanted.x * weight, wanted.y * weight), weights + weight);
        }
        spots[point] = Point::new(sum.x / weights, sum.y / weights);
    }
    spots
}

/// `spots`, turned so that they are as low as can be.
fn level(spots: &[Point]) -> Vec<Point> {
    let turned = |step: u8| -> Vec<Point> {
        let (sin, cos) = (f64::from(step) * TAU / 120.0).sin_cos();
        spots
            .iter()
            .map(|it| Point::new(it.x * cos - it.y * sin, it.x * sin + it.y * cos))
            .collect()
    };
    let height = |spots: &[Point]| {
        let ys = || spots.iter().map(|spot| spot.y);
        ys().fold(f64::MIN, f64::max) - ys().fold(f64::MAX, f64::min)
    };
    (0..60).map(turned).min_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or_default()
}

/// The hubs to and fro along rows, each with its neighbours around it.
fn winding(count: usize, hubs: &[(usize, Vec<usize>)], room: Rect) -> Places {
    let pitch = |across: usize| {
        (room.width / across as f64).min(room.height / hubs.len().div_ceil(across) as f64)
    };
    let across = (1..=hubs.len()).max_by(|&a, &b| pitch(a).total_cmp(&pitch(b))).unwrap_or(1);
    let cell =
        Point::new(room.width / across as f64, room.height / hubs.len().div_ceil(across) as f64);
    let (unit, mut points) = (pitch(across).min(2.0 * LONGEST_EDGE), vec![Point::default(); count]);
    let height = (cell.y * 0.62).min(unit * 0.62).min(110.0);
    let card = Point::new((height * ASPECT).min(cell.x - BETWEEN), height);
    // The neighbours lie above and below the card, clear of the path on its way to the next row.
    let reach = Point::new(unit * 0.26, card.y / 2.0 + (unit - card.y) * 0.28);
    for (place, (hub, around)) in hubs.iter().enumerate() {
        let (row, column) = (place / across, place % across);
        let column = if row.is_multiple_of(2) { column } else { across - 1 - column };
        points[*hub] = Point::new(
            room.x + cell.x * (column as f64 + 0.5),
            room.y + cell.y * (row as f64 + 0.5),
        );
        for (&neighbour, (dx, dy)) in around.iter().zip([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0)]) {
            points[neighbour] = points[*hub].shifted(dx * reach.x, dy * reach.y);
        }
    }
    Places { points, unit: unit * 0.75, cards: hubs.iter().map(|hub| hub.0).collect(), card }
}
