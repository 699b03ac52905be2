//! The picture of a map of runs.

mod layout;
mod words;

use std::f64::consts::TAU;

use corescope_explore::{Extent, Map, Theme};
use corescope_model::{Loss, Node, Pattern, ProcessSet, Time, sorting};

use crate::shapes::{Colour, Paint, Path, Point, Rect, Shape, Text, hull, plate};
use crate::writers::{Figure, element, inline};
use layout::Places;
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

    /// Whether the edge is strong and labelled. On a crowded map, few but the path's are.
    fn is_prominent(&self, a: usize, b: usize) -> bool {
        self.is_on_path(a, b)
            || match &self.map.extent {
                Extent::Whole(_) => {
                    let is_crowded = self.map.theme == Theme::Values && self.map.edges.len() > 60;
                    !is_crowded || [a, b].contains(&self.map.own)
                }
                Extent::Around(hubs) => {
                    hubs.len() <= 3
                        && hubs.iter().any(|(hub, around)| *hub == a && around.contains(&b))
                }
            }
    }

    /// Whether `point` is drawn as a small grid, or with its values, and not as a dot.
    fn is_detailed(&self, point: usize) -> bool {
        let is_hub = match &self.map.extent {
            Extent::Whole(_) => true,
            Extent::Around(hubs) => hubs.iter().any(|hub| hub.0 == point),
        };
        is_hub
            && match self.map.theme {
                Theme::Node(_) => self.places.unit >= 52.0 && self.map.at <= Time(6),
                Theme::Values => {
                    self.places.unit >= 24.0
                        || self.map.path.contains(&point)
                        || point == self.map.own
                }
            }
    }

    fn text_size(&self) -> f64 {
        (self.places.unit / 3.4).clamp(9.5, 14.0)
    }

    fn bounds(&self, point: usize, margin: f64) -> Rect {
        let unit = self.places.unit;
        let (width, height) = match self.map.theme {
            _ if !self.is_detailed(point) => {
                ((unit / 3.0).clamp(7.0, 14.0), (unit / 3.0).clamp(7.0, 14.0))
            }
            Theme::Node(_) => ((unit * 0.52).min(62.0), (unit * 0.42).min(50.0)),
            Theme::Values => (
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
                let (centre, radius) = (self.at(member), self.places.unit * 0.47);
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
            draw(Path::stroked(Colour::Muted.faded(0.3), 1.0), |_, _, _| true),
            draw(Path::stroked(Colour::Muted.faded(0.45), 1.2), Self::is_prominent),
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
        match (self.is_detailed(point), self.map.theme) {
            (false, _) => vec![match standout {
                Some(colour) if colour == Colour::Good => Path::filled(colour).panel(rect, 1.0),
                Some(colour) => {
                    Path::filled(colour).with(|path| path.diamond(rect.centre(), rect.width * 0.8))
                }
                None => plain.disc(rect.centre(), rect.width / 2.0),
            }],
            (true, Theme::Values) => {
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
            (true, Theme::Node(_)) => {
                let frame = standout.map_or(plain.clone(), |colour| plain.outlined(colour, 2.4));
                let corner = Point::new(rect.x + rect.width, rect.y);
                let badge = standout
                    .map(|colour| Path::filled(colour).with(|path| path.diamond(corner, 8.0)));
                [frame.panel(rect, 7.0)]
                    .into_iter()
                    .chain(sketch(&here.pattern, self.bounds(point, -7.0)))
                    .chain(badge)
                    .collect()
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

/// A line for each process, and the lost messages.
fn sketch(pattern: &Pattern, rect: Rect) -> Vec<Shape> {
    let (rows, end) = (pattern.everyone().len() as f64 - 1.0, pattern.end().max(Time(1)));
    let place = |Node { process, time }| {
        Point::new(
            rect.x + rect.width * f64::from(time.0) / f64::from(end.0),
            rect.y + rect.height * process.index() as f64 / rows,
        )
    };
    let lines = |among: ProcessSet, paint: Paint| {
        Path::stroked(paint, 1.0).with(|path| {
            among.iter().for_each(|it| path.line(place(it.at(Time::START)), place(it.at(end))))
        })
    };
    let lost = Path::stroked(Colour::Lost, 1.9).with(|path| {
        for (round, Loss { from, to, .. }) in pattern.losses() {
            to.iter()
                .for_each(|to| path.line(place(from.at(round.start())), place(to.at(round.end()))));
        }
    });
    let faulty = pattern.faulty();
    vec![
        lines(pattern.everyone() - faulty, Colour::Muted.faded(0.7)),
        lines(faulty, Colour::Lost.faded(0.45)),
        lost,
    ]
}
