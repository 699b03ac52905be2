//! FLP: the student schedules three asynchronous processes.

mod commuting;
mod diagram;
pub(super) mod neighbours;
mod plot;

use corescope_explore::{Explorer, Valence, deciding_round};
use corescope_model::notation::count;
use corescope_puzzles::{Candidate, Configuration, Event, Neighbours, Schedule, Setup};

use super::board::Board;
use super::exhibit::{Move, words};
use crate::shapes::{Colour, Point, Shape, plate};

/// The stages of the proof that one press plays.
const STAGES: usize = 12;

/// A schedule, at one of its steps.
struct Scene<'a> {
    schedule: &'a Schedule,
    history: Vec<Configuration>,
    step: usize,
}

impl Scene<'_> {
    fn now(&self) -> &Configuration {
        &self.history[self.step]
    }

    fn so_far(&self) -> Schedule {
        Schedule { events: self.schedule.events[..self.step].to_vec(), ..*self.schedule }
    }

    fn then(&self, board: &Board, label: String, event: Event) -> Move {
        let mut next = self.so_far();
        next.events.push(event);
        let dropped = match self.schedule.events.len() - self.step {
            0 => String::new(),
            later => format!(" That replaced {}; Undo restores all.", count(later, "later event")),
        };
        let told = format!("{}.{dropped}", self.name(event));
        board.offer(label, told, Setup::Flp(next), self.step + 1)
    }

    fn name(&self, event: Event) -> String {
        match event {
            Event::Deliver(it) if self.schedule.candidate.has_rounds() => {
                let kind = if it.is_proposal() { "proposal" } else { "report" };
                format!("{event}, its {kind} of round {}", it.round())
            }
            _ => event.to_string(),
        }
    }
}

fn badge(at: Point, valence: Valence, size: f64, alpha: f64) -> [Shape; 2] {
    let (symbol, colour) =
        [("–", Colour::Muted), ("0", Colour::Good), ("1", Colour::Horizon), ("0|1", Colour::Bad)]
            [valence as usize];
    plate(at, symbol, size, colour.faded(alpha), true)
}

/// The key to the badges.
fn valences() -> Vec<[String; 3]> {
    vec![
        words(["zero", "0", "0-valent: only 0 can be decided"]),
        words(["one", "1", "1-valent"]),
        words(["both", "0|1", "bivalent: either can"]),
        words(["neither", "–", "blocked"]),
    ]
}

/// Its title, and its rules.
fn about(candidate: Candidate) -> (&'static str, &'static str) {
    match candidate {
        Candidate::WaitForAll => (
            "Wait for all",
            "Send your input to the others. When you have all three, decide their majority.",
        ),
        Candidate::FirstTwo => (
            "First two",
            "Send your input to the others. When the first one arrives, decide the majority of it and yours, or 0 on a tie.",
        ),
        Candidate::Rounds => (
            "Safe rounds",
            "In each round:\n1. Report your value to the others.\n2. If the first report to come matches, propose that value. If not, propose “?”.\n3. If the first proposal matches, decide it.\n4. Take any value proposed, or else 0 in an odd round and 1 in an even one.",
        ),
        Candidate::BenOr => (
            "Ben-Or",
            "As in “Safe rounds”, report a value, propose one if two reports match, and decide it if two proposals match. But where nothing is proposed, toss a coin for the next value.",
        ),
    }
}

pub(super) fn show(board: &mut Board, schedule: &Schedule, explorer: &mut Explorer) {
    let step = board.steps(schedule.events.len());
    let scene = Scene { schedule, history: schedule.history(), step };
    let (now, valence) = (scene.now(), explorer.valence(scene.now()));
    let overflow = diagram::draw(board, &scene, explorer);
    let (inset, swap) = match schedule.candidate {
        Candidate::BenOr => (Some(plot::inset(&scene.so_far(), explorer)), None),
        _ => commuting::inset(board, &scene, explorer).unzip(),
    };
    board.exhibit.trays = trays(board, &scene, explorer, swap.flatten());
    board
        .exhibit
        .trays
        .extend((!overflow.is_empty()).then(|| ("Also in transit".into(), overflow)));

    let (exhibit, (title, rules)) = (&mut board.exhibit, about(schedule.candidate));
    exhibit.heading = format!("After {}: {}", count(step, "event"), valence.name());
    exhibit.sentence = narration(&scene, valence, explorer);
    exhibit.summary = format!("{title}. {rules}");
    if schedule.candidate == Candidate::BenOr {
        exhibit.summary += &format!(" These coins have the seed {}.", schedule.seed);
    }
    exhibit.claim = if schedule.candidate == Candidate::BenOr {
        "Coins get round the impossibility. No adversary can foresee them, and in each round they may all fall the right way. So the chance of stalling for ever is 0."
    } else { "If messages may take any time and one process may crash, no deterministic, nontrivial protocol always both agrees and finishes. Nontrivial means that it can decide 0 and can decide 1." }.into();
    exhibit.inset = inset.unwrap_or_default();
    exhibit.note = match Explorer::horizon(now) {
        Some(round) => format!(
            "The rounds never end, so the search is bounded: every schedule up to round {round}. Only “bivalent” is certain beyond it."
        ),
        None => "Valence is found by trying every schedule to its end.".into(),
    };
    exhibit.legend = valences();
    let (class, verdict) =
        if now.is_split() { ("violated", "violated") } else { ("holds", "holds") };
    let termination = match (now.is_done(), explorer.is_stuck(now)) {
        (true, _) => ["holds", "termination", "holds"],
        (_, true) => ["violated", "termination", "violated: someone waits for ever"],
        _ => ["pending", "termination", "not yet"],
    };
    exhibit.verdicts = vec![words([class, "agreement", verdict]), words(termination)];
}

fn narration(scene: &Scene, valence: Valence, explorer: &mut Explorer) -> String {
    let now = scene.now();
    let Some(last) = scene.step.checked_sub(1) else {
        return format!(
            "These inputs are {}. You are the scheduler: choose what happens next.",
            valence.name()
        );
    };
    let (event, before) = (scene.schedule.events[last], &scene.history[last]);
    let decided = now
        .local(event.process())
        .decision
        .filter(|_| before.local(event.process()).decision.is_none());
    let told = match (event, before.toss_at(event), decided) {
        (_, Some(toss), _) => format!(", and tosses a {}", u8::from(toss)),
        (.., Some(bit)) => format!(", and decides {}", u8::from(bit)),
        (Event::Deliver(message), ..) if before.is_stale(message) => ", too late to matter".into(),
        _ => String::new(),
    };
    let outlook = match (explorer.valence(before), valence) {
        _ if now.is_split() => "Two processes have decided differently.".into(),
        _ if explorer.is_stuck(now) => "The others wait for a message that will never come.".into(),
        (_, Valence::Bivalent) => "Still bivalent: 0 and 1 can both be decided.".into(),
        (Valence::Bivalent, _) => {
            format!("That was the critical step: the configuration is now {}.", valence.name())
        }
        _ => format!("The configuration stays {}.", valence.name()),
    };
    format!("{}{told}. {outlook}", scene.name(event))
}

/// The move that puts `candidate` in the place of the protocol on show.
fn switch_to(board: &Board, candidate: Candidate, setup: Setup, step: usize) -> Move {
    let title = about(candidate).0;
    board.offer(title, format!("Now running “{title}”."), setup, step)
}

fn trays(
    board: &Board,
    scene: &Scene,
    explorer: &mut Explorer,
    swap: Option<Move>,
) -> Vec<(String, Vec<Move>)> {
    let (schedule, step) = (scene.schedule, scene.step);
    let fresh = Schedule { events: Vec::new(), ..*schedule };
    let protocol = |&candidate: &Candidate| {
        let setup = Setup::Flp(Schedule::new(candidate, schedule.inputs));
        switch_to(board, candidate, setup, 0).pressed(candidate == schedule.candidate)
    };
    let crashes = Configuration::processes()
        .map(Event::Crash)
        .filter(|&event| step < Schedule::MAX && scene.now().enables(event));
    let crashes =
        crashes.map(|event| scene.then(board, format!("Crash {}", event.process()), event));
    let mut moves: Vec<Move> =
        adversary(board, scene, explorer).into_iter().chain(crashes).collect();
    moves.extend(swap);
    moves.extend((!schedule.events.is_empty()).then(|| {
        board.offer("Start again", "Cleared the schedule.".into(), Setup::Flp(fresh.clone()), 0)
    }));
    moves.push(if schedule.candidate == Candidate::BenOr {
        let seed = schedule.seed.wrapping_add(1);
        board.offer(
            "Other coins",
            format!("Now the coins have the seed {seed}."),
            Setup::Flp(Schedule { seed, ..fresh.clone() }),
            0,
        )
    } else {
        let walk = Setup::Neighbours(Neighbours(schedule.candidate));
        board.offer("The first lemma", "Why some inputs have to be bivalent.".into(), walk, 0)
    });
    vec![
        ("Protocol".into(), Candidate::ALL.iter().map(protocol).collect()),
        ("Scheduler".into(), moves),
    ]
}

/// None if it has no move to make.
fn adversary(board: &Board, scene: &Scene, explorer: &mut Explorer) -> Option<Move> {
    let has_coins = scene.schedule.candidate == Candidate::BenOr;
    let played = if has_coins {
        explorer.against_coins(&scene.so_far())
    } else {
        explorer.adversary(&scene.so_far(), STAGES)
    };
    let end = Some(played.events.len()).filter(|&end| end > scene.step)?;
    let outlook = match deciding_round(&played).filter(|_| has_coins) {
        Some(round) => format!("It lost: the first decision comes in round {round}."),
        None if !has_coins && explorer.adversary(&played, 1) != played => {
            "Nobody has decided, and it can go on.".into()
        }
        None if end + 20 > Schedule::MAX => {
            "That is the longest schedule that the page keeps.".into()
        }
        None => "The next delivery forces a decision.".into(),
    };
    let manner = if has_coins {
        "planning as it does against “Safe rounds”"
    } else {
        "always serving the oldest message as soon as that left both outcomes open"
    };
    let told =
        format!("The adversary played {}, {manner}. {outlook}", count(end - scene.step, "event"));
    Some(board.offer("Play the adversary", told, Setup::Flp(played), end))
}
