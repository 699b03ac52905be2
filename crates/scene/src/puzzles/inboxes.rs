//! A table with a row for each receiver and a column for each sender, under the senders' inputs.

use corescope_model::Process;
use corescope_puzzles::inboxes::{Inbox, Inboxes, Receipt};

use super::canvas::Canvas;
use crate::shapes::{Colour, Path, Point, Rect, Shape, Text, plate};

/// The room on the left for the receivers' names, and on the right for their decisions.
const LEFT: f64 = 40.0;
const RIGHT: f64 = 92.0;

pub(super) fn draw(canvas: &mut Canvas, inboxes: &Inboxes, room: Rect) {
    let table = Table::new(room, inboxes.rows.len());
    canvas.caption(table.place(-0.5, -1.3).shifted(-LEFT, 0.0), "input");
    inboxes.rows.iter().for_each(|inbox| table.headings(canvas, inbox));
    for inbox in &inboxes.rows {
        for cell in &inbox.cells {
            let rect = table.cell(cell.from, inbox.process);
            let bit = inboxes.rows[cell.from.index()].input;
            canvas.layer(inbox.is_new).extend(table.receipt(rect, cell.receipt, bit));
            if let Some(on_click) = &cell.on_click {
                canvas.clickable(rect, on_click);
            }
        }
        canvas.layer(inbox.is_new).extend(table.outcome(inbox));
    }
}

/// A table is the geometry of the inboxes: `n` by `n` square cells, from a top left `corner`.
struct Table {
    corner: Point,
    cell: f64,
    n: usize,
}

fn colour(bit: bool) -> Colour {
    if bit { Colour::Horizon } else { Colour::Good }
}

impl Table {
    /// As large as fits in the middle of `room`.
    fn new(room: Rect, n: usize) -> Self {
        let cell = ((room.width - LEFT - RIGHT) / n as f64)
            .min((room.height - 40.0) / (n as f64 + 1.3))
            .min(58.0);
        let size = Point::new(LEFT + cell * n as f64 + RIGHT, 28.0 + cell * (n as f64 + 1.3));
        let corner = room.centre().shifted(LEFT - size.x / 2.0, 28.0 + cell * 1.3 - size.y / 2.0);
        Self { corner, cell, n }
    }

    fn place(&self, column: f64, row: f64) -> Point {
        self.corner.shifted(self.cell * (column + 0.5), self.cell * (row + 0.5))
    }

    fn cell(&self, from: Process, to: Process) -> Rect {
        Rect::around(
            self.place(from.index() as f64, to.index() as f64),
            self.cell - 5.0,
            self.cell - 5.0,
        )
    }

    /// A process's name beside its row, and its name and input over its column.
    fn headings(&self, canvas: &mut Canvas, inbox: &Inbox) {
        let (index, bit) = (inbox.process.index() as f64, inbox.input);
        let (input, presence) = (self.place(index, -1.3), if inbox.is_dead { 0.3 } else { 1.0 });
        for name in [
            input.shifted(0.0, -self.cell / 2.0 - 12.0),
            self.place(-0.5, index).shifted(-LEFT / 2.0, 0.0),
        ] {
            canvas.still.push(Shape::bold(name, inbox.process, 16.0, Colour::Ink.faded(presence)));
        }
        let rect = Rect::around(input, self.cell - 5.0, self.cell - 5.0);
        canvas.still.push(Path::filled(colour(bit).faded(presence)).disc(input, rect.width / 2.0));
        canvas.still.push(Shape::bold(input, u8::from(bit), self.cell * 0.42, Colour::Surface));
        canvas.clickable(rect, &inbox.flip_input);
    }

    /// The cell in `rect`, whose sender has the input `bit`.
    fn receipt(&self, rect: Rect, receipt: Receipt, bit: bool) -> [Shape; 2] {
        let filled = |frame: Path| {
            let digit = Shape::bold(rect.centre(), u8::from(bit), self.cell * 0.38, colour(bit));
            [frame.panel(rect, 7.0), digit]
        };
        let empty = |word: &str| {
            let frame = Path::filled(Colour::Muted.faded(0.08));
            [frame.panel(rect, 7.0), Shape::text(rect.centre(), word, 12.0, Colour::Muted)]
        };
        match receipt {
            Receipt::Direct => {
                filled(Path::filled(colour(bit).faded(0.16)).outlined(colour(bit), 1.6))
            }
            Receipt::Relayed => filled(Path::stroked(colour(bit), 1.0).dashed(2.0, 4.0)),
            Receipt::Missing => empty(""),
            Receipt::Late => empty("late"),
        }
    }

    /// The decision or the status, at the end of the row.
    fn outcome(&self, inbox: &Inbox) -> Vec<Shape> {
        let row = inbox.process.index() as f64;
        let at = self.place(self.n as f64 - 0.5, row).shifted(RIGHT / 2.0, 0.0);
        match inbox.decision {
            Some(bit) => {
                plate(at, format!("decide {}", u8::from(bit)), 14.0, colour(bit), true).into()
            }
            None => vec![Text::new(at, inbox.status, 13.0, Colour::Muted).into()],
        }
    }
}
