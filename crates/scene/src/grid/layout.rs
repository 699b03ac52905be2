//! Where things go. The time axis, the labels and the lane stay put while the grid scrolls.

use corescope_model::{Node, Process, Round, Time};
use corescope_runs::Run;

use crate::shapes::{Point, Rect};

pub(crate) const AXIS: f64 = 34.0;
pub(crate) const GUTTER: f64 = 66.0;
const PADDING: f64 = 6.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub width: f64,
    pub height: f64,
    pub scroll: Point,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    pub viewport: Viewport,
    pub(crate) n: usize,
    pub(crate) end: Time,
    /// Whole pixels, so that one round's picture fits any other's place.
    pub(crate) column: f64,
    pub(crate) row: f64,
    /// The height of the part of the grid that is in sight.
    window: f64,
    lane: f64,
    /// Room before time 0 and after the last time, where walks and horizons may land.
    pub(crate) margin: f64,
}

impl Layout {
    /// For a picture in a file. Of a long run, it has the rounds around `selected`.
    pub fn for_export(run: &Run, selected: Node) -> Self {
        let n = run.n as f64;
        let rounds = run.rounds().clamp(1, (12_000 / run.n.pow(2)).clamp(10, 40)) as f64;
        let column = (800.0 / rounds).clamp(60.0 + n, 200.0).floor();
        let row = (330.0 / n).clamp(20.0, 66.0).floor();
        let (width, height) = ((170.0 + column * rounds).max(620.0), 144.0 + row * n);
        let viewport = Viewport { width, height, scroll: Point::default() };
        Self::new(
            run,
            Viewport { scroll: Self::new(run, viewport).following(selected), ..viewport },
        )
    }

    pub fn new(run: &Run, viewport: Viewport) -> Self {
        if run.program().is_some() {
            return Self::without_lane(run, viewport);
        }
        let roomy = viewport.height - AXIS - 96.0 >= 30.0 * run.n as f64;
        Self::with_lane(run, viewport, if roomy { 96.0 } else { 72.0 })
    }

    /// For a picture that has nothing to show under the grid.
    pub fn without_lane(run: &Run, viewport: Viewport) -> Self {
        Self::with_lane(run, viewport, 0.0)
    }

    fn with_lane(run: &Run, viewport: Viewport, lane: f64) -> Self {
        let (n, rounds) = (run.n as f64, run.rounds().max(1) as f64);
        let margin = match viewport.width {
            600.0.. => 52.0,
            _ if run.takes_steps() => 36.0,
            _ => 27.0,
        };
        let fitting = (viewport.width - GUTTER - 2.0 * margin) / rounds;
        // Picking among n(n-1) crossing edges takes room that grows with n.
        let column = if fitting >= (2.0 * n).max(36.0) { fitting.min(270.0) } else { 60.0 + n };
        let room = (viewport.height - AXIS - lane).max(0.0);
        let row = ((room - 2.0 * PADDING) / n).clamp(18.0, 104.0).floor();
        let window = room.min(row * n + 2.0 * PADDING);
        Self {
            viewport,
            n: run.n,
            end: run.end(),
            column: column.floor(),
            row,
            window,
            lane,
            margin,
        }
    }

    /// The size of the whole picture, for the scroll bars.
    pub fn extent(&self) -> Point {
        Point::new(
            GUTTER + 2.0 * self.margin + self.column * f64::from(self.end.0),
            AXIS + self.row * self.n as f64 + 2.0 * PADDING + self.lane,
        )
    }

    /// Times outside the run share one place on either side.
    pub(crate) fn x(&self, time: Time) -> f64 {
        let inside = time.clamp(Time::START, self.end);
        let beyond = (self.margin * 0.72).round() * f64::from((time.0 - inside.0).signum());
        GUTTER + self.margin + self.column * f64::from(inside.0) + beyond - self.viewport.scroll.x
    }

    pub(crate) fn y(&self, process: Process) -> f64 {
        AXIS + PADDING + self.row * (process.index() as f64 + 0.5) - self.viewport.scroll.y
    }

    pub fn point(&self, node: Node) -> Point {
        Point::new(self.x(node.time), self.y(node.process))
    }

    /// The top left corner of a round's rectangle.
    pub(crate) fn corner(&self, round: Round) -> Point {
        Point::new(self.x(round.start()), AXIS + PADDING - self.viewport.scroll.y)
    }

    /// The time at `x`, with its fraction.
    pub(crate) fn moment(&self, x: f64) -> f64 {
        (x - self.x(Time::START)) / self.column
    }

    pub(crate) fn nearest_node(&self, point: Point) -> Node {
        let index = ((point.y - self.y(Process::at_index(0))) / self.row).round();
        let time = Time(self.moment(point.x).round() as i32).clamp(Time::START, self.end);
        Process::at_index((index.max(0.0) as usize).min(self.n - 1)).at(time)
    }

    /// The radius of a badge. A plain node is smaller.
    pub(crate) fn badge(&self) -> f64 {
        (self.row.min(self.column) * 0.22).clamp(7.5, 13.0)
    }

    pub(crate) fn dot(&self) -> f64 {
        (self.row.min(self.column) * 0.11).clamp(3.0, 6.5)
    }

    /// The first and last times that show, with one to spare on each side.
    pub(crate) fn sight(&self) -> (Time, Time) {
        let time = |x: f64| Time(self.moment(x).floor() as i32);
        ((time(GUTTER) - 1).max(Time::START), (time(self.viewport.width) + 2).min(self.end))
    }

    pub(crate) fn times(&self) -> impl Iterator<Item = Time> + Clone + use<> {
        let (first, last) = self.sight();
        first.through(last)
    }

    pub(crate) fn processes(&self) -> impl Iterator<Item = Process> + Clone {
        let shows = |process: &Process| {
            (AXIS - self.row..AXIS + self.window + self.row).contains(&self.y(*process))
        };
        (0..self.n).map(Process::at_index).filter(shows)
    }

    /// How many rows lie below the window.
    pub(crate) fn rows_below(&self) -> usize {
        (0..self.n).filter(|&index| self.y(Process::at_index(index)) > AXIS + self.window).count()
    }

    pub(crate) fn grid(&self) -> Rect {
        Rect::new(GUTTER, AXIS, self.viewport.width - GUTTER, self.window)
    }

    /// Strips to the left of the whole grid, to its right, above it and below it. What reaches
    /// into one is cut off, however the grid is scrolled.
    pub(crate) fn surroundings(&self) -> [Rect; 4] {
        let (left, right) = (self.x(Time::START) - self.margin, self.x(self.end) + self.margin);
        let (top, height) =
            (AXIS - self.viewport.scroll.y, self.row * self.n as f64 + 2.0 * PADDING);
        let beside = |x: f64| Rect::new(x, top, self.column, height);
        let across = |y: f64| Rect::new(left, y, right - left, self.row);
        [beside(left - self.column), beside(right), across(top - self.row), across(top + height)]
    }

    pub(crate) fn lane(&self) -> Rect {
        Rect::new(GUTTER, AXIS + self.window, self.viewport.width - GUTTER, self.lane)
    }

    /// The centre for a label of this `width` that belongs at `x`. If `x` is in sight, all of the
    /// label is.
    pub(crate) fn kept_in_sight(&self, x: f64, width: f64) -> f64 {
        let (left, right, half) = (GUTTER, self.viewport.width, width / 2.0 + 1.0);
        if (left..right).contains(&x) { x.min(right - half).max(left + half) } else { x }
    }

    /// The scroll position nearest to this one that shows `point`, and `behind` pixels before it.
    pub fn revealing(&self, point: Point, behind: f64) -> Point {
        let (grid, extent, viewport) = (self.grid(), self.extent(), self.viewport);
        let shift = |at: f64, low: f64, high: f64| at - at.max(low).min(high);
        let margin = self.row / 2.0;
        let dx = shift(
            point.x,
            grid.x + behind.min(grid.width / 2.0),
            grid.x + grid.width - self.margin,
        );
        let dy = shift(point.y, grid.y + margin, grid.y + grid.height - margin);
        Point::new(
            (viewport.scroll.x + dx).min(extent.x - viewport.width).max(0.0).round(),
            (viewport.scroll.y + dy).min(extent.y - viewport.height).max(0.0).round(),
        )
    }

    /// The scroll position that shows `node` with some of its past and of its future.
    pub fn following(&self, node: Node) -> Point {
        let ahead = (2.0 * self.column).min(self.grid().width / 5.0);
        self.revealing(self.point(node).shifted(ahead, 0.0), 4.0 * self.column + ahead)
    }

    /// The size of a letter on a badge.
    pub(crate) fn badge_text(&self) -> f64 {
        (self.badge() * 1.15).round().max(10.0)
    }

    /// Those in sight.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = Node> {
        self.times().flat_map(|time| self.processes().map(move |process| process.at(time)))
    }
}
