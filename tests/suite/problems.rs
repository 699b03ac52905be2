//! The chapter's problems, each against every case or against its promises.

use std::collections::HashSet;

use corescope_explore::search;
use corescope_formats::ToJson;
use corescope_model::{Claim, Lie, Process, ProcessSet, Round, Time};
use corescope_protocols::Property;
use corescope_puzzles::{
    Candidate, Explorer, FirstFive, InitiallyDead, Neighbours, Schedule, Setup, Valence,
};
use corescope_runs::{Edit, Run, Trace};
use serde_json::json;

use crate::support::run;

fn broken(setup: Setup) -> Vec<&'static str> {
    setup.check().into_iter().filter(|it| it.is_violated()).map(|it| it.name).collect()
}

#[test]
fn five_of_six_disagree_exactly_on_a_tie_with_different_bits_left_out() {
    let mut splits = 0;
    for ones in ProcessSet::subsets(6) {
        for code in (0..6usize.pow(6)).step_by(11) {
            let late =
                [0, 1, 2, 3, 4, 5].map(|place| Process::at_index(code / 6usize.pow(place) % 6));
            let expected = ones.len() == 3
                && late.iter().any(|&it| ones.contains(it) != ones.contains(late[0]));
            assert_eq!(
                broken(Setup::FirstFive(FirstFive { ones, late })) == ["agreement"],
                expected
            );
            splits += usize::from(expected);
        }
    }
    assert!(splits > 1000);
}

/// Every way in which each living process may hear first from `count` living others.
fn hearings(n: usize, dead: ProcessSet, count: usize) -> Vec<Vec<Vec<Process>>> {
    ProcessSet::first(n).iter().fold(vec![Vec::new()], |so_far, me| {
        let size = if dead.contains(me) { 0 } else { count };
        let choices = || {
            ProcessSet::subsets(n).filter(move |it| it.len() == size && !it.meets(dead.with(me)))
        };
        let extended = |heard: Vec<Vec<Process>>| {
            choices().map(move |it| [heard.clone(), vec![it.iter().collect()]].concat())
        };
        so_far.into_iter().flat_map(extended).collect()
    })
}

#[test]
fn the_living_always_find_one_initial_clique_unless_they_wait_for_too_few() {
    let (mut graphs, ones) = (0, ProcessSet::first(2));
    for n in 3..=5 {
        for dead in ProcessSet::subsets(n).filter(|dead| 2 * dead.len() < n) {
            for heard in hearings(n, dead, n / 2) {
                let system = InitiallyDead { ones, dead, heard };
                let cliques: HashSet<_> =
                    system.alive().iter().map(|it| system.clique(it)).collect();
                assert!(
                    cliques.len() == 1
                        && cliques.iter().all(|it| 2 * it.len() > n && !it.meets(dead))
                );
                assert_eq!(broken(Setup::InitiallyDead(system)), [""; 0]);
                graphs += 1;
            }
        }
    }
    assert_eq!(graphs, 11 + 85 + 8191);
    let hasty = hearings(4, ProcessSet::EMPTY, 1).into_iter().map(|heard| InitiallyDead {
        ones,
        dead: ProcessSet::EMPTY,
        heard,
    });
    assert!(hasty.map(Setup::InitiallyDead).any(|it| broken(it) == ["agreement"]));
    let outnumbered = InitiallyDead { ones, dead: ones, heard: vec![Vec::new(); 4] }.mended();
    assert_eq!(broken(Setup::InitiallyDead(outnumbered)), ["termination"]);
}

#[test]
fn the_walk_passes_a_bivalent_start_unless_a_crash_blocks_the_protocol() {
    let mut explorer = Explorer::default();
    for &candidate in Candidate::DETERMINISTIC {
        let walk = Neighbours(candidate);
        for link in 1..=Neighbours::LINKS {
            let [a, b] =
                [link - 1, link].map(|place| walk.without(place, Process::at_index(link - 1)));
            assert_eq!(a.events, b.events);
            assert_eq!(a.history().pop().unwrap().decision(), walk.decision(link));
        }
        let is_bivalent =
            |place| explorer.valence(&walk.start(place).initial()) == Valence::Bivalent;
        assert_eq!((0..=3).any(is_bivalent), broken(Setup::Neighbours(walk)).is_empty());
        assert_eq!(broken(Setup::Neighbours(walk)).is_empty(), candidate != Candidate::WaitForAll);
    }
}

#[test]
fn the_adversary_that_stalls_parity_loses_to_coins() {
    let (mut explorer, inputs) = (Explorer::default(), [false, true, true]);
    let stalled = explorer.against_coins(&Schedule::new(Candidate::Rounds, inputs));
    assert!(stalled.events.len() > Schedule::MAX - 20 && stalled.deciding_round().is_none());
    let rounds = explorer.rounds_to_decide(inputs).to_vec();
    let tally = |round| rounds.iter().filter(|&&it| it == round).count();
    // Saved schedules depend on these coins.
    assert_eq!((1..=8).map(tally).collect::<Vec<_>>(), [0, 50, 25, 13, 5, 3, 1, 1]);
    assert_eq!(rounds.len(), 100);
    assert_eq!(explorer.rounds_to_decide([true; 3]), [1; 100]);
}

#[test]
fn coins_never_split_a_decision_or_reach_one_that_the_valence_rules_out() {
    let (mut explorer, mut rng) = (Explorer::default(), fastrand::Rng::with_seed(1983));
    let mut decided = HashSet::new();
    for seed in 0..300 {
        let mut history = vec![
            Schedule { seed, ..Schedule::new(Candidate::BenOr, [rng.bool(), rng.bool(), false]) }
                .initial(),
        ];
        while let Some(now) = history.last().filter(|it| !it.is_done()) {
            history.push(now.after(rng.choice(now.pending()).unwrap()));
        }
        let end = history.last().unwrap();
        assert!(!end.is_split());
        let reached = if end.decision().unwrap() { Valence::One } else { Valence::Zero };
        assert!(
            history
                .iter()
                .take(14)
                .all(|it| [reached, Valence::Bivalent].contains(&explorer.valence(it)))
        );
        decided.insert(end.decision());
    }
    assert_eq!(decided.len(), 2);
}

fn signed(n: usize, t: usize, decide_after: usize) -> Run {
    run(
        json!({"processes": n, "max_faulty": t, "rounds": t + 1, "model": "authenticated-byzantine", "protocol": "dolev-strong", "decide_after": decide_after}),
    )
}

/// Traitors 1 and 2 withhold any of their messages to 3 and 4, and show them any chains on two more values.
fn conspiracies(base: &Run) -> impl Iterator<Item = Run> {
    let p = |number| base.process(number).unwrap();
    let edges = [(1, 1, 3), (1, 1, 4), (1, 1, 2), (2, 2, 3), (2, 2, 4)];
    (0..5usize.pow(5)).map(move |code| {
        let mut edits = vec![Edit::Faulty(ProcessSet::first(2))];
        for (place, (round, from, to)) in (0..).zip(edges) {
            let lie = |value: &str| {
                let signers = if round == 2 { vec![p(1)] } else { Vec::new() };
                Edit::AddLie(Lie {
                    round: Round(round as i32),
                    from: p(from),
                    signers,
                    time: Time::START,
                    claim: Claim::Value(value.into()),
                    to: ProcessSet::only(p(to)),
                })
            };
            edits.extend(match code / 5usize.pow(place) % 5 {
                0 => vec![],
                1 => vec![Edit::Toggle(base.edge(round, from, to).unwrap())],
                2 => vec![lie("a")],
                3 => vec![lie("b")],
                _ => vec![lie("a"), lie("b")],
            });
        }
        base.edited(&edits).unwrap()
    })
}

#[test]
fn dolev_and_strong_survive_every_conspiracy_unless_they_stop_a_round_early() {
    let splits = |base| {
        conspiracies(&base)
            .filter(|it| Trace::new(it.clone()).check().iter().any(|it| it.breaks_promise()))
            .count()
    };
    assert_eq!(splits(signed(4, 2, 3)), 0);
    assert!(splits(signed(4, 2, 2)) > 50);
    for (n, t) in [(3, 1), (4, 3), (6, 4)] {
        for seed in 0..500 {
            let trace =
                Trace::new(signed(n, t, t + 1).edited(&[Edit::Randomise { seed }]).unwrap());
            assert!(
                !trace.check().iter().any(|it| it.breaks_promise()),
                "{}",
                trace.run().to_json()
            );
        }
    }
    assert!(
        search(&signed(3, 1, 1), Property::Agreement, &mut |_| ())
            .unwrap()
            .counterexample
            .is_some()
    );
}

#[test]
fn a_forged_or_misdated_chain_changes_nothing() {
    let base = signed(4, 2, 3);
    let p = |number| base.process(number).unwrap();
    let lie = |round, signers: &[i64], time| Lie {
        round: Round(round),
        from: p(2),
        signers: signers.iter().map(|&it| p(it)).collect(),
        time: Time(time),
        claim: Claim::Value("x".into()),
        to: ProcessSet::only(p(4)),
    };
    for (faulty, lie, delivered) in [
        (vec![1, 2], lie(2, &[1], 0), "sender faulty"),
        (vec![2], lie(2, &[1], 0), "0"),
        (vec![1, 2], lie(3, &[1], 0), "0"),
        (vec![1, 2], lie(3, &[1], 1), "0"),
        (vec![1, 2], lie(1, &[], 0), "0"),
    ] {
        let trace =
            Trace::new(base.with_lies(faulty.into_iter().map(p).collect(), vec![lie]).unwrap());
        assert_eq!(trace.decision(p(4)).unwrap().value, delivered);
    }
}
