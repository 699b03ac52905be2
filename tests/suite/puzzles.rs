//! The chapter's claims about knowledge, for every puzzle that can be set.

use corescope_formats::{Document, FromJson};
use corescope_model::ProcessSet;
use corescope_puzzles::{Depth, Generals, Muddy, Numbers};

#[test]
fn each_delivery_adds_one_level_and_none_makes_the_plan_common() {
    for lost in (1..=Generals::MAX).map(Some).chain([None]) {
        for time in 0..=Generals::MAX {
            let deliveries = (1..=time).take_while(|&messenger| Some(messenger) != lost).count();
            assert_eq!(
                Generals { messengers: Generals::MAX, lost }.depth(time),
                Depth::Finite(deliveries)
            );
        }
    }
}

#[test]
fn k_muddy_children_answer_the_kth_question_but_only_after_the_announcement() {
    let small = (1..=5).flat_map(|n| ProcessSet::subsets(n).skip(1).map(move |muddy| (n, muddy)));
    for (children, muddy) in small.chain([1, 2, 10].map(|k| (10, ProcessSet::first(k)))) {
        let puzzle = Muddy { children, muddy, announce: true };
        let (turns, k) = (puzzle.turns(), muddy.len());
        let depth = |turn: usize| turns[turn].worlds.depth(puzzle.real(), |world| world != 0);
        assert_eq!((depth(0), depth(1), turns.len()), (Depth::Finite(k - 1), Depth::Common, k + 2));
        let yes = turns[k + 1].answers.iter().filter(|it| it.1).map(|it| it.0);
        assert!(yes.eq(muddy.iter().map(|child| child.index())));
        let unprompted = Muddy { announce: false, ..puzzle }.turns();
        assert!(
            unprompted
                .iter()
                .all(|turn| !turn.has_yes() && turn.worlds.remaining().count() == 1 << children)
        );
    }
}

#[test]
fn the_holder_of_the_smaller_number_knows_first() {
    for world in 0..2 * (Numbers::MAX - 1) {
        let numbers = Numbers::of(world);
        let (turns, holder) = (numbers.turns(), usize::from(numbers.0[0] > numbers.0[1]));
        // Question q goes to person (q - 1) mod 2, and "no" to it rules out that they hold q or less.
        let expected = (numbers.low()..).find(|question| (question - 1) % 2 == holder).unwrap();
        assert_eq!(turns.iter().position(|turn| turn.has_yes()), Some(expected), "{numbers:?}");
        assert_eq!((turns.len(), numbers.real()), (expected + 2, world));
    }
}

#[test]
fn a_bad_puzzle_names_its_cause() {
    for (fields, cause) in [
        (
            r#""two-generals", "messengers": 3, "lost": 4"#,
            "lost (line 1): expected a messenger from 1 to 3",
        ),
        (r#""muddy-children", "children": 11, "muddy": [1]"#, "from 1 to 10"),
        (r#""muddy-children", "children": 3, "muddy": []"#, "cannot announce"),
        (r#""first-five", "inputs": [0, 1], "late": [1]"#, "six bits"),
        (r#""initially-dead", "inputs": [0, 1, 1], "dead": [1, 2, 3]"#, "has to be alive"),
        (
            r#""initially-dead", "inputs": [0, 1, 1], "dead": [3], "heard": [[3], [1], []]"#,
            "1 different living others",
        ),
        (r#""neighbouring-inputs", "protocol": "ben-or""#, "wait-for-all"),
        (r#""flp", "protocol": "rounds", "inputs": [0, 1, 1], "seed": 4"#, "only ben-or takes"),
        (r#""consecutive-numbers", "numbers": [2, 4]"#, "two consecutive numbers"),
        (
            r#""flp", "protocol": "rounds", "inputs": [0, 1, 1], "schedule": [{"crash": 1}, {"crash": 2}]"#,
            "schedule[1] (line 1): this cannot happen here: only one",
        ),
        (
            r#""flp", "protocol": "rounds", "inputs": [0, 1, 1], "schedule": [{"from": 1, "to": 2, "message": 1}]"#,
            "in transit",
        ),
    ] {
        let error =
            Document::from_json(format!(r#"{{"puzzle": {fields}}}"#).as_bytes()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
