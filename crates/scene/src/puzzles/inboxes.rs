//! A table with a row for each receiver and a column for each sender, under the senders' inputs.

use corescope_model::{Process, ProcessSet};
use corescope_puzzles::Setup;

use super::board::Board;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

/// The room on the left for the receivers' names, and on the right for their decisions.
const LEFT: f64 = 40.0;
const RIGHT: f64 = 92.0;

pub(super) struct Inboxes {
    corner: Point,
    cell: f64,
    n: usize,
    ones: ProcessSet,
}

fn colour(bit: bool) -> Colour {
    if bit { Colour::Horizon } else { Colour::Good }
}

impl Inboxes {
    /// As large as fits in the middle of `room`.
    pub(super) fn new(room: Rect, n: usize, ones: ProcessSet) -> Self {
        let cell = ((room.width - LEFT - RIGHT) / n as f64)
            .min((room.height - 40.0) / (n as f64 + 1.3))
            .min(58.0);
        let size = Point::new(LEFT + cell * n as f64 + RIGHT, 28.0 + cell * (n as f64 + 1.3));
        let corner = room.centre().shifted(LEFT - size.x / 2.0, 28.0 + cell * 1.3 - size.y / 2.0);
        Self { corner, cell, n, ones }
    }

    fn place(&self, column: f64, row: f64) -> Point {
        self.corner.shifted(self.cell * (column + 0.5), self.cell * (row + 0.5))
    }

    pub(super) fn cell(&self, from: Process, to: Process) -> Rect {
        Rect::around(
            self.place(from.index() as f64, to.index() as f64),
            self.cell - 5.0,
            self.cell - 5.0,
        )
    }

    /// The names and the inputs. A click on an input leads to `with_ones` of the changed set.
    pub(super) fn headings(
        &self,
        board: &mut Board,
        dead: ProcessSet,
        with_ones: impl Fn(ProcessSet) -> Setup,
    ) {
        board.caption(self.place(-0.5, -1.3).shifted(-LEFT, 0.0), "input");
        for process in ProcessSet::first(self.n).iter() {
            let (index, bit) = (process.index() as f64, self.ones.contains(process));
            let (input, presence) =
                (self.place(index, -1.3), if dead.contains(process) { 0.3 } else { 1.0 });
            for name in [
                input.shifted(0.0, -self.cell / 2.0 - 12.0),
                self.place(-0.5, index).shifted(-LEFT / 2.0, 0.0),
            ] {
                board.still.push(Shape::bold(name, process, 16.0, Colour::Ink.faded(presence)));
            }
            let rect = Rect::around(input, self.cell - 5.0, self.cell - 5.0);
            board
                .still
                .push(Path::filled(colour(bit).faded(presence)).disc(input, rect.width / 2.0));
            board.still.push(Shape::bold(input, u8::from(bit), self.cell * 0.42, Colour::Surface));
            let ones = if bit { self.ones.without(process) } else { self.ones.with(process) };
            let told = format!("Now {process} has the input {}.", u8::from(!bit));
            let offer = board.offer(
                format!("Flip the input of {process}"),
                told,
                with_ones(ones),
                board.exhibit.step,
            );
            board.spot(rect, offer);
        }
    }

    /// The bit of `from`, which `to` has. It is paler if it has come by way of others.
    pub(super) fn received(&self, from: Process, to: Process, is_direct: bool) -> [Shape; 2] {
        let (rect, bit) = (self.cell(from, to), self.ones.contains(from));
        let frame = if is_direct {
            Path::filled(colour(bit).faded(0.16)).outlined(colour(bit), 1.6)
        } else {
            Path::stroked(colour(bit), 1.0).dashed(2.0, 4.0)
        };
        [
            frame.panel(rect, 7.0),
            Shape::bold(rect.centre(), u8::from(bit), self.cell * 0.38, colour(bit)),
        ]
    }

    pub(super) fn empty(&self, from: Process, to: Process, word: &str) -> [Shape; 2] {
        let rect = self.cell(from, to);
        [
            Path::filled(Colour::Muted.faded(0.08)).panel(rect, 7.0),
            Shape::text(rect.centre(), word, 12.0, Colour::Muted),
        ]
    }

    /// At the end of the row of `to`.
    pub(super) fn outcome(
        &self,
        to: Process,
        decision: Option<bool>,
        otherwise: &str,
    ) -> Vec<Shape> {
        let at = self.place(self.n as f64 - 0.5, to.index() as f64).shifted(RIGHT / 2.0, 0.0);
        match decision {
            Some(bit) => {
                plate(at, format!("decide {}", u8::from(bit)), 14.0, colour(bit), true).into()
            }
            None => vec![Text::new(at, otherwise, 13.0, Colour::Muted).into()],
        }
    }
}
