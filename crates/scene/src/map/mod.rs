//! The picture of a map of runs.

mod key;
mod layout;
mod sketch;
mod words;

use std::f64::consts::TAU;

use corescope_explore::{Extent, Map, Theme};
use corescope_model::{ProcessSet, sorting};

use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, hull, plate};
use crate::writers::{Figure, element, inline};
pub use key::map_key;
use layout::Places;
use sketch::sketch;
pub use words::{map_in_words, point_in_words};

const FIGURE: Point = Point { x: 960.0, y: 560.0 };

pub struct MapPicture {
    /// An `<svg>` element. It holds no text of the user's.
    pub svg: String,
    /// By point: its left, top, width and height, and what happens in its run.
    pub spots: Vec<([i32; 4], String)>,
}

/// A map, laid out.
struct Chart<'a> {
    map: &'a Map,
    places: Places,
}

/// How much of a point's run is drawn.
#[derive(Clone, Copy)]
enum Detail {
    Dot,
    /// Only its initial values.
    Digits,
    Card,
}

impl MapPicture {
    pub fn new(map: &Map, size: Point) -> Self {
        let chart = Chart::new(map, size);
        let spot = |point| (chart.bounds(point, 3.0).rounded(), point_in_words(map, point));
        Self {
            svg: element(size, &inline(&chart.shapes())),
            spots: (0..map.points.len()).map(spot).collect(),
        }
    }
}

pub(crate) fn figure(map: &Map, title: &str) -> Figure {
    Figure::flat(title, FIGURE, Chart::new(map, FIGURE).shapes())
}

impl<'a> Chart<'a> {
    fn new(map: &'a Map, size: Point) -> Self {
        let room = Rect::new(8.0, 8.0, (size.x - 16.0).max(50.0), (size.y - 16.0).max(50.0));
        Self { map, places: layout::places(map, room) }
    }

    fn shapes(&self) -> Vec<Shape> {
        let bodies = (0..self.map.points.len()).flat_map(|point| self.body(point));
        [self.islands(), self.edges(), self.witnesses(), bodies.collect(), self.marker()].concat()
    }

    fn at(&self, point: usize) -> Point {
        self.places.points[point]
    }

    fn is_on_path(&self, a: usize, b: usize) -> bool {
        self.map.path.windows(2).any(|link| link == [a, b] || link == [b, a])
    }

    /// Along a winding path, a neighbour is joined only to its hub. Its other edges would be a haze.
    fn is_drawn(&self, a: usize, b: usize) -> bool {
        match &self.map.extent {
            Extent::Around(hubs) if hubs.len() > 3 => {
                hubs.iter().any(|(hub, around)| *hub == a && around.contains(&b))
            }
            _ => true,
        }
    }

    /// Whether the edge is strong and labelled. On a crowded map, few but the path's are.
    fn is_prominent(&self, a: usize, b: usize) -> bool {
        self.is_on_path(a, b)
            || match &self.map.extent {
                Extent::Whole(_) => {
                    !layout::is_crowded(self.map)
                        || (self.map.path.is_empty() && [a, b].contains(&self.map.own))
                }
                Extent::Around(hubs) => {
                    hubs.len() <= 3
                        && hubs.iter().any(|(hub, around)| *hub == a && around.contains(&b))
                }
            }
    }

    fn detail(&self, point: usize) -> Detail {
        let Places { cards, unit, .. } = &self.places;
        let is_special = self.map.path.contains(&point) || point == self.map.own;
        let has_room = match &self.map.extent {
            Extent::Whole(_) => cards.is_empty() && *unit >= 24.0,
            Extent::Around(hubs) => hubs.iter().any(|hub| hub.0 == point),
        };
        if cards.contains(&point) {
            Detail::Card
        } else if self.map.theme == Theme::Values && (is_special || has_room) {
            Detail::Digits
        } else {
            Detail::Dot
        }
    }

    fn text_size(&self) -> f64 {
        (self.places.unit / 3.4).clamp(9.5, 14.0)
    }

    fn bounds(&self, point: usize, margin: f64) -> Rect {
        let share = if self.places.cards.is_empty() { 1.0 / 3.0 } else { 1.0 / 9.0 };
        let dot = (self.places.unit * share).clamp(7.0, 14.0);
        let (width, height) = match self.detail(point) {
            Detail::Dot => (dot, dot),
            Detail::Card => (self.places.card.x, self.places.card.y),
            Detail::Digits => (
                Text::width(&words::digits(self.map, point), self.text_size()) + 6.0,
                self.text_size() * 1.4,
            ),
        };
        Rect::around(self.at(point), width + 2.0 * margin, height + 2.0 * margin)
    }

    /// A wash under each component.
    fn islands(&self) -> Vec<Shape> {
        let Extent::Whole(components) = &self.map.extent else { return Vec::new() };
        let island = |members: &Vec<usize>| {
            let paint = if members.contains(&self.map.own) {
                Colour::Core.faded(if components.len() > 12 { 0.3 } else { 0.14 })
            } else {
                Colour::Muted.faded(0.1)
            };
            let shore = |&member: &usize| {
                let (centre, card) = (self.at(member), self.bounds(member, 0.0));
                let radius = (self.places.unit * 0.47).max(card.width * 0.72);
                (0..16).map(move |step| {
                    let (sin, cos) = (f64::from(step) * TAU / 16.0).sin_cos();
                    centre.shifted(radius * cos, radius * sin)
                })
            };
            Path::filled(paint)
                .with(|path| path.polygon(&hull(members.iter().flat_map(shore).collect()), 30.0))
        };
        components.iter().map(island).collect()
    }

    fn edges(&self) -> Vec<Shape> {
        let draw = |stroke: Path, is_meant: fn(&Self, usize, usize) -> bool| {
            let edges = self.map.edges.keys().filter(|&&(a, b)| is_meant(self, a, b));
            stroke.with(|path| edges.for_each(|&(a, b)| path.line(self.at(a), self.at(b))))
        };
        vec![
            draw(Path::stroked(Colour::Muted.faded(0.22), 1.0), Self::is_drawn),
            draw(Path::stroked(Colour::Muted.faded(0.6), 1.2), Self::is_prominent),
            draw(
                Path::stroked(Colour::Changed, (self.places.unit / 4.0).clamp(9.0, 16.0)),
                Self::is_on_path,
            ),
            draw(Path::stroked(Colour::Ink, 2.2), Self::is_on_path),
        ]
    }

    /// The labels of the edges. The path's come first, and one that would hide something is left out.
    fn witnesses(&self) -> Vec<Shape> {
        let bodies = (0..self.map.points.len()).map(|point| self.bounds(point, 0.0));
        let mut taken: Vec<Rect> = bodies.chain([self.ring(), self.tag()]).collect();
        let mut edges: Vec<_> =
            self.map.edges.iter().filter(|&(&(a, b), _)| self.is_prominent(a, b)).collect();
        sorting::sort_by_key(&mut edges, |&(&(a, b), _)| !self.is_on_path(a, b));
        let label = |(&(a, b), witnesses): (&(usize, usize), &ProcessSet)| {
            let (text, size) = (
                witnesses.iter().take(3).map(|it| it.to_string()).collect::<String>(),
                (self.places.unit / 6.0).clamp(self.text_size().min(13.0), 17.0),
            );
            let text = if witnesses.len() > 3 { text + "…" } else { text };
            let around = |share| {
                Rect::around(
                    self.at(a).toward(self.at(b), share),
                    Text::width(&text, size) + 2.0,
                    size + 2.0,
                )
            };
            let rect = [0.5, 0.38, 0.62]
                .map(around)
                .into_iter()
                .find(|rect| !taken.iter().any(|it| it.meets(*rect)))?;
            taken.push(rect);
            let ink = if self.is_on_path(a, b) { Colour::Ink } else { Colour::Muted };
            Some([
                Path::filled(Colour::Surface).panel(rect, 6.0),
                Shape::bold(rect.centre().shifted(0.0, -1.5), text, size, ink),
            ])
        };
        edges.into_iter().filter_map(label).flatten().collect()
    }

    fn body(&self, point: usize) -> Vec<Shape> {
        let (rect, here) = (self.bounds(point, 0.0), &self.map.points[point]);
        let standout = match self.map.theme {
            Theme::Node(_) => (!self.map.unseen_by(point).is_empty()).then_some(Colour::Bad),
            Theme::Values if here.ones.is_empty() => Some(Colour::Good),
            Theme::Values => (here.ones == here.pattern.everyone()).then_some(Colour::Horizon),
        };
        let plain = Path::filled(Colour::Surface).outlined(Colour::Ink.faded(0.7), 1.2);
        match self.detail(point) {
            Detail::Dot => vec![match standout {
                Some(colour) if colour == Colour::Good => Path::filled(colour).panel(rect, 1.0),
                Some(colour) => {
                    Path::filled(colour).with(|path| path.diamond(rect.centre(), rect.width * 0.8))
                }
                None if self.places.cards.is_empty() => plain.disc(rect.centre(), rect.width / 2.0),
                None => {
                    Path::filled(Colour::Muted.faded(0.5)).disc(rect.centre(), rect.width * 0.4)
                }
            }],
            Detail::Digits => {
                let (body, ink) = standout
                    .map_or((plain, Colour::Ink), |colour| (Path::filled(colour), Colour::Surface));
                vec![
                    body.panel(rect, 5.0),
                    Shape::bold(
                        rect.centre(),
                        words::digits(self.map, point),
                        self.text_size(),
                        ink,
                    ),
                ]
            }
            Detail::Card => {
                let frame = standout.map_or(plain.clone(), |colour| plain.outlined(colour, 2.6));
                let mut shapes = vec![frame.panel(rect, 7.0)];
                shapes.extend(sketch(self.map, point, rect));
                if standout == Some(Colour::Bad) {
                    let corner = Point::new(rect.x + rect.width, rect.y);
                    shapes.push(Path::filled(Colour::Bad).with(|path| path.diamond(corner, 9.0)));
                }
                shapes
            }
        }
    }

    /// Around the point of the open run.
    fn ring(&self) -> Rect {
        self.bounds(self.map.own, 3.5)
    }

    /// The room for the words above that ring.
    fn tag(&self) -> Rect {
        let ring = self.ring();
        Rect::around(Point::new(ring.centre().x, ring.y - 9.0), 56.0, 18.0)
    }

    fn marker(&self) -> Vec<Shape> {
        let tag = plate(self.tag().centre(), "your run", 11.0, Colour::Ink, true);
        [Path::stroked(Colour::Ink, 2.4).panel(self.ring(), 10.0)].into_iter().chain(tag).collect()
    }
}
