//! The adversary's three accounts of what may fail agree under every model: what it admits, the
//! moves that it offers, and its formulas. A new model that is missing from one of them fails here.

use corescope_model::{Adversary, Edge, Environment, Model, ProcessSet, Round, Spent, Time};
use corescope_protocols::Protocol;
use corescope_similarity::every_pattern;

use crate::support::EVERY_MODEL;

fn system(model: Model, t: usize, rounds: usize) -> Environment {
    let mut env = Environment::new(3, t, rounds, Model::SendOmission);
    env.set_model(model);
    env.window = env.window.and(Some(1));
    env
}

fn by_formula(env: &Environment) -> usize {
    env.adversary().standard().unwrap().points(env.end()) as usize
}

/// Counts the distinct legal environments among all that block any `edges` on top of `env`.
fn by_validation(env: &Environment, edges: &[Edge]) -> usize {
    let mut canonical = env.clone();
    if env.validate().is_err() {
        return 0;
    }
    let Some((&Edge { round, from, to }, rest)) = edges.split_first() else {
        canonical.normalise();
        return usize::from(canonical == *env);
    };
    let (mut by_sender, mut by_receiver) = (env.clone(), env.clone());
    by_sender.losses.block(round, from, ProcessSet::only(to));
    by_receiver.losses.deafen(round, from, ProcessSet::only(to));
    [env, &by_sender, &by_receiver].map(|env| by_validation(env, rest)).iter().sum()
}

/// Counts the ways to give each receiver a move in each round from `round` to time `end`.
fn by_moves(adversary: Adversary, spent: Spent, round: Round, end: Time) -> usize {
    if round.end() > end {
        return 1;
    }
    let mut outcomes = vec![spent];
    for to in adversary.everyone().iter() {
        let after = |before: Spent| {
            adversary.moves(round, to, spent).filter_map(move |it| adversary.both(before, it.spent))
        };
        outcomes = outcomes.into_iter().flat_map(after).collect();
    }
    let go_on = |spent| by_moves(adversary, adversary.next_round(spent), Round(round.0 + 1), end);
    outcomes.into_iter().map(go_on).sum()
}

#[test]
fn validation_admits_as_many_runs_as_the_graph_has_points_and_the_formula_counts() {
    for &model in Model::ALL {
        for (t, rounds) in [(1, 2), (2, 2)] {
            let env = system(model, t, rounds);
            let (adversary, edges) = (env.adversary(), env.edges().collect::<Vec<_>>());
            let starting =
                |start| Environment { declared: adversary.declared(start), ..env.clone() };
            let admitted = adversary.starts().map(|start| by_validation(&starting(start), &edges));
            let (points, system) =
                (every_pattern(adversary, env.end()).len(), format!("{model:?}, t = {t}"));
            assert_eq!(
                admitted.sum::<usize>(),
                points,
                "validation against the graph, under {system}"
            );
            assert_eq!(by_formula(&env), points, "the formula against the graph, under {system}");
        }
    }
}

#[test]
fn the_moves_make_up_every_run_under_each_model_that_python_is_searched_in() {
    let models =
        Model::ALL.iter().filter(|it| !it.has_recoveries()).chain(Protocol::python().models);
    for &model in models {
        for (t, rounds) in [(1, 3), (2, 2)] {
            let env = system(model, t, rounds);
            let adversary = env.adversary();
            let runs =
                adversary.starts().map(|it| by_moves(adversary, it, Round::FIRST, env.end()));
            assert_eq!(runs.sum::<usize>(), by_formula(&env), "{model:?} with t = {t}");
        }
    }
}

#[test]
fn the_property_tests_draw_runs_of_every_model() {
    let is_missing = |model: &&Model| !EVERY_MODEL.contains(&model.name());
    assert_eq!(Model::ALL.iter().find(is_missing), None, "add it to EVERY_MODEL");
}
