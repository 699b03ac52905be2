//! The properties of a puzzle, as it stands at its last step.

use corescope_model::Process;
use corescope_puzzles::{Depth, Neighbours, Setup};

use crate::valence::Explorer;

pub struct PuzzleCheck {
    pub name: &'static str,
    pub promised: bool,
    /// Whether it is too soon to say.
    pub is_pending: bool,
    pub violation: Option<String>,
}

fn promise(name: &'static str, violation: Option<String>) -> PuzzleCheck {
    PuzzleCheck { name, promised: true, is_pending: false, violation }
}

fn common_knowledge(depth: Depth, promised: bool) -> PuzzleCheck {
    let violation = match depth {
        Depth::False => Some("The fact is false.".into()),
        Depth::Finite(depth) => Some(format!("“Everyone knows” is only {depth} deep.")),
        Depth::Common => None,
    };
    PuzzleCheck { promised, ..promise("common-knowledge", violation) }
}

pub fn check_puzzle(setup: &Setup) -> Vec<PuzzleCheck> {
    let unless = |holds: bool, cause: &str| (!holds).then(|| cause.to_owned());
    match setup {
        Setup::Generals(generals) => {
            vec![common_knowledge(generals.depth(generals.messengers), false)]
        }
        Setup::Muddy(muddy) => {
            let last = muddy.turns().pop().expect("there is always a start");
            let silence = promise("termination", unless(last.has_yes(), "No child ever says yes."));
            vec![
                common_knowledge(muddy.depth(&last), muddy.announce),
                PuzzleCheck { promised: muddy.announce, ..silence },
            ]
        }
        Setup::Numbers(numbers) => {
            let last = numbers.turns().pop().expect("there is always a start");
            let can_tell = |person| last.worlds.can_tell(person, numbers.real());
            vec![promise(
                "termination",
                unless(can_tell(0) && can_tell(1), "One of them can never tell."),
            )]
        }
        Setup::Flp(schedule) => {
            let now = schedule.history().pop().expect("there is always a start");
            let stuck = unless(!Explorer::default().is_stuck(&now), "Someone waits for ever.");
            vec![
                promise(
                    "agreement",
                    unless(!now.is_split(), "Two processes have decided differently."),
                ),
                PuzzleCheck {
                    is_pending: stuck.is_none() && !now.is_done(),
                    ..promise("termination", stuck)
                },
            ]
        }
        Setup::Neighbours(walk) => {
            let blocked = (1..=Neighbours::LINKS).find(|&link| walk.decision(link).is_none());
            let silent = blocked.map(|link| Process::at_index(link - 1));
            vec![promise(
                "crash-tolerance",
                silent.map(|it| format!("If {it} takes no step, the others wait for ever.")),
            )]
        }
        Setup::FirstFive(six) => {
            vec![promise(
                "agreement",
                six.dissenter().map(|it| format!("p₁ and {it} decide differently.")),
            )]
        }
        Setup::InitiallyDead(system) => {
            let decided: Vec<bool> =
                system.alive().iter().filter_map(|it| system.decision(it)).collect();
            let is_input =
                |&bit: &bool| system.alive().iter().any(|it| system.ones.contains(it) == bit);
            let wait = promise(
                "termination",
                unless(!decided.is_empty(), "Too few are alive, so they wait for ever."),
            );
            vec![
                promise(
                    "agreement",
                    unless(decided.iter().all(|&it| it == decided[0]), "Two decide differently."),
                ),
                promise(
                    "validity",
                    unless(decided.iter().all(is_input), "No living process had that input."),
                ),
                PuzzleCheck { promised: system.has_majority(), ..wait },
            ]
        }
    }
}
