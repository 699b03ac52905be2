//! Points and rectangles, in pixels.

use corescope_model::sorting;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn shifted(self, dx: f64, dy: f64) -> Self {
        Self::new(self.x + dx, self.y + dy)
    }

    /// The point a `share` of the way to `other`.
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        self.shifted((other.x - self.x) * share, (other.y - self.y) * share)
    }

    /// The point `length` pixels along the way to `other`.
    pub(crate) fn step(self, other: Self, length: f64) -> Self {
        self.toward(other, length / self.distance(other).max(f64::EPSILON))
    }

    /// The point of the line from `from` to `to` that is nearest to this one.
    pub(crate) fn foot_on(self, from: Self, to: Self) -> Self {
        let along = (self.x - from.x) * (to.x - from.x) + (self.y - from.y) * (to.y - from.y);
        from.toward(to, (along / from.distance(to).powi(2).max(f64::EPSILON)).clamp(0.0, 1.0))
    }

    pub fn distance(self, other: Self) -> f64 {
        ((self.x - other.x).powi(2) + (self.y - other.y).powi(2)).sqrt()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn meets(self, other: Self) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }

    /// Its left, top, width and height, in whole pixels.
    pub(crate) fn rounded(self) -> [i32; 4] {
        [self.x, self.y, self.width, self.height].map(|it| it.round() as i32)
    }

    pub(crate) fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    pub(crate) fn around(centre: Point, width: f64, height: f64) -> Self {
        Self::new(centre.x - width / 2.0, centre.y - height / 2.0, width, height)
    }

    pub(crate) fn centre(self) -> Point {
        Point::new(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// The nearest point to `point` that is a `margin` inside.
    pub(crate) fn confine(self, point: Point, margin: f64) -> Point {
        Point::new(
            point.x.max(self.x + margin).min(self.x + self.width - margin),
            point.y.max(self.y + margin).min(self.y + self.height - margin),
        )
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        (self.x..self.x + self.width).contains(&point.x)
            && (self.y..self.y + self.height).contains(&point.y)
    }
}

/// The corners of the smallest convex figure that holds `points`, in order.
pub(crate) fn hull(mut points: Vec<Point>) -> Vec<Point> {
    sorting::sort_by(&mut points, |a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let half = |points: &mut dyn Iterator<Item = &Point>| {
        let mut corners: Vec<Point> = Vec::new();
        for &next in points {
            while let [.., a, b] = corners[..]
                && (b.x - a.x) * (next.y - a.y) <= (b.y - a.y) * (next.x - a.x)
            {
                corners.pop();
            }
            corners.push(next);
        }
        corners.pop();
        corners
    };
    [half(&mut points.iter()), half(&mut points.iter().rev())].concat()
}
