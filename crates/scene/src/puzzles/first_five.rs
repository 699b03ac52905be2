//! Problem 15.1: the student picks the message that each of six processes gets last.

use corescope_model::notation::count;
use corescope_model::{Process, ProcessSet};
use corescope_puzzles::{FirstFive, Setup};

use super::board::Board;
use super::exhibit::words;
use super::inboxes::Inboxes;
use crate::shapes::Rect;

/// At step k, the first k processes have decided.
pub(super) fn show(board: &mut Board, six: FirstFive) {
    let (step, everyone) = (board.steps(FirstFive::N), ProcessSet::first(FirstFive::N));
    let table = Inboxes::new(
        Rect::new(4.0, 4.0, board.size.x - 8.0, board.size.y - 8.0),
        FirstFive::N,
        six.ones,
    );
    table.headings(board, ProcessSet::EMPTY, |ones| {
        Setup::FirstFive(FirstFive { ones, late: six.late })
    });
    for to in everyone.iter() {
        let (has_decided, mut row) = (to.number() <= step, Vec::new());
        for from in everyone.iter() {
            let is_late = !six.heard(to).contains(from);
            row.extend(match is_late {
                false if has_decided => table.received(from, to, true),
                _ => table.empty(from, to, if is_late { "late" } else { "" }),
            });
            let mut delayed = six;
            delayed.late[to.index()] = from;
            let told = format!("Now the message from {from} is the last to reach {to}.");
            let offer = board.offer(
                format!("Delay {from} → {to}"),
                told,
                Setup::FirstFive(delayed),
                FirstFive::N,
            );
            board.spot(table.cell(from, to), offer.pressed(is_late));
        }
        row.extend(table.outcome(to, has_decided.then(|| six.decision(to)), "waiting"));
        if to.number() == step { &mut board.arriving } else { &mut board.still }.extend(row);
    }
    let dissenter = six.dissenter().filter(|it| it.number() <= step);
    let exhibit = &mut board.exhibit;
    exhibit.heading = format!("After {}", count(step, "decision"));
    exhibit.sentence = narration(six, step, dissenter);
    exhibit.claim = "Nobody can wait for all six, since one may have crashed. But a message that is merely slow is left out just the same.".into();
    exhibit.summary = "Every process sends its input to all six, itself included. It waits for five messages, and decides their majority.".into();
    exhibit.note = "A row is what one process receives. Click a message to make it the last one to arrive, or an input to flip it. Nobody crashes here.".into();
    exhibit.legend = vec![words(["zero", "0", "the bit 0"]), words(["one", "1", "the bit 1"])];
    let verdict = if dissenter.is_some() { "violated" } else { "holds" };
    exhibit.verdicts = vec![words([verdict, "agreement", verdict])];
}

fn narration(six: FirstFive, step: usize, dissenter: Option<Process>) -> String {
    let Some(me) = step.checked_sub(1).map(Process::at_index) else {
        return "All six have sent their inputs. Each will decide before its last message arrives."
            .into();
    };
    match dissenter {
        Some(other) if step == FirstFive::N => format!(
            "The inputs are tied, so it matters which one is left out: p₁ decides {}, but {other} decides {}.",
            u8::from(!six.decision(other)),
            u8::from(six.decision(other))
        ),
        None if step == FirstFive::N => {
            format!("All decide {} this time.", u8::from(six.decision(me)))
        }
        _ => format!(
            "{me} does not wait for {}. Among its five bits it counts {} for 1, and decides {}.",
            six.late[me.index()],
            six.votes(me),
            u8::from(six.decision(me))
        ),
    }
}
