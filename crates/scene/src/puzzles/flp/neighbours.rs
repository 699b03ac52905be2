//! FLP's first lemma, as a walk from the inputs 000 to 111.

use corescope_explore::{Explorer, Valence};
use corescope_model::Process;
use corescope_puzzles::{Candidate, Configuration, Neighbours, Setup};

use super::{about, badge, switch_to, valences};
use crate::puzzles::board::{Board, arrow};
use crate::puzzles::exhibit::words;
use crate::shapes::{Colour, Path, Point, Rect, Shape, plate};

const SURVIVAL: &str = "surviving a crash";

fn digits(place: usize) -> String {
    (0..Neighbours::LINKS).map(|index| if index < place { '1' } else { '0' }).collect()
}

pub(in crate::puzzles) fn show(board: &mut Board, walk: Neighbours, explorer: &mut Explorer) {
    let link = board.steps(Neighbours::LINKS);
    let valence: Vec<Valence> = (0..=Neighbours::LINKS)
        .map(|place| explorer.valence(&walk.start(place).initial()))
        .collect();
    draw(board, walk, &valence, link);
    let protocol = |&candidate: &Candidate| {
        let setup = Setup::Neighbours(Neighbours(candidate));
        switch_to(board, candidate, setup, link).pressed(candidate == walk.0)
    };
    let mut trays =
        vec![("Protocol".into(), Candidate::DETERMINISTIC.iter().map(protocol).collect())];
    if link > 0 {
        let silent = Process::at_index(link - 1);
        let open = |place: usize| {
            let schedule = walk.without(place, silent);
            let (told, end) = (
                format!("From {}, with {silent} taking no step.", digits(place)),
                schedule.events.len(),
            );
            board.offer(format!("from {}", digits(place)), told, Setup::Flp(schedule), end)
        };
        trays.push((format!("Open the run without {silent}"), vec![open(link - 1), open(link)]));
    }
    let (exhibit, (title, rules)) = (&mut board.exhibit, about(walk.0));
    exhibit.trays = trays;
    exhibit.heading = if link == 0 {
        "The first lemma".into()
    } else {
        format!("From {} to {}", digits(link - 1), digits(link))
    };
    exhibit.sentence = narration(walk, &valence, link);
    exhibit.claim = "A protocol that can decide both values, and survives one crash, has inputs from which both are still open.".into();
    exhibit.summary = format!("{title}. {rules}");
    exhibit.note = "The proof: if no start were bivalent, a 0-valent one would lie next to a 1-valent one. But without the process at which they differ, both end alike. The badges come from trying every schedule.".into();
    exhibit.legend = valences();
    exhibit.verdicts = vec![words(match (1..=link).all(|link| walk.decision(link).is_some()) {
        false => ["violated", SURVIVAL, "violated: one silent process blocks it"],
        true if link < Neighbours::LINKS => ["pending", SURVIVAL, "not yet tried with each"],
        true => ["holds", SURVIVAL, "holds"],
    })];
}

fn narration(walk: Neighbours, valence: &[Valence], link: usize) -> String {
    let Some(silent) = link.checked_sub(1).map(Process::at_index) else {
        return "000 is 0-valent and 111 is 1-valent. Step forward to change one input at a time."
            .into();
    };
    let Some(bit) = walk.decision(link).map(u8::from) else {
        let escape = if valence[link - 1] == valence[link] {
            ""
        } else {
            " Only so can 0-valent lie next to 1-valent."
        };
        return format!(
            "Without {silent} the others wait for ever: this protocol does not survive a crash.{escape}"
        );
    };
    let conclusion = match [link - 1, link]
        .into_iter()
        .rfind(|&place| valence[place] == Valence::Bivalent)
    {
        Some(place) => format!("{} can also reach {}, so it is bivalent.", digits(place), 1 - bit),
        None => format!("Neither can reach {}.", 1 - bit),
    };
    format!(
        "Without {silent} the others cannot tell these apart, and decide {bit} from both. {conclusion}"
    )
}

fn draw(board: &mut Board, walk: Neighbours, valence: &[Valence], link: usize) {
    let pitch = ((board.size.x - 16.0) / valence.len() as f64).min(220.0);
    let (row, width) = ((board.size.y * 0.11).min(54.0), (pitch * 0.6).min(104.0));
    let top = board.size.y * 0.08;
    let card = |place: usize| {
        Rect::new(
            board.size.x / 2.0 + pitch * (place as f64 - 1.5) - width / 2.0,
            top,
            width,
            row * 4.6,
        )
    };
    let cards: Vec<Rect> = (0..valence.len()).map(card).collect();
    let y = |process: Process| top + row * (process.index() as f64 + 0.7);
    for (place, rect) in cards.iter().enumerate() {
        let is_lit = link > 0 && (link - 1..=link).contains(&place);
        let frame = if is_lit {
            Path::stroked(Colour::Ink, 2.2)
        } else {
            Path::stroked(Colour::Muted.faded(0.5), 1.0)
        };
        board.still.push(frame.panel(*rect, 12.0));
        for process in Configuration::processes() {
            let ink = Colour::Ink.faded(if is_lit && process.number() == link { 0.3 } else { 1.0 });
            let at = Point::new(rect.centre().x, y(process));
            board.still.push(Shape::text(
                at.shifted(-width * 0.22, 0.0),
                process,
                15.0,
                Colour::Muted,
            ));
            board.still.push(Shape::bold(
                at.shifted(width * 0.18, 0.0),
                u8::from(process.index() < place),
                24.0,
                ink,
            ));
        }
        board.still.extend(badge(
            Point::new(rect.centre().x, top + row * 3.9),
            valence[place],
            16.0,
            1.0,
        ));
    }
    for process in Configuration::processes() {
        let (from, to) = (cards[process.index()], cards[process.number()]);
        let stroke = if process.number() == link {
            Path::stroked(Colour::Ink, 2.2)
        } else {
            Path::stroked(Colour::Muted, 1.3)
        };
        board.still.push(arrow(
            Point::new(from.x + width, y(process)),
            Point::new(to.x, y(process)),
            6.0,
            stroke,
        ));
    }
    let Some(silent) = link.checked_sub(1).map(Process::at_index) else { return };
    let feet = [link - 1, link].map(|place| Point::new(cards[place].centre().x, top + row * 4.6));
    let end = feet[0].toward(feet[1], 0.5).shifted(0.0, row * 2.2);
    let (outcome, colour) = match walk.decision(link) {
        Some(bit) => (format!("the others decide {}", u8::from(bit)), Colour::Core),
        None => ("the others wait for ever".into(), Colour::Lost),
    };
    board.arriving.extend(
        feet.map(|foot| {
            arrow(foot, end.shifted(0.0, -12.0), 10.0, Path::stroked(Colour::Ink, 1.8))
        }),
    );
    board.arriving.extend(plate(
        end.shifted(0.0, -row * 1.5),
        format!("without {silent}"),
        13.0,
        Colour::Muted,
        false,
    ));
    board.arriving.extend(plate(
        end,
        outcome,
        if board.is_narrow() { 13.0 } else { 17.0 },
        colour,
        true,
    ));
}
