use std::path::{Path, PathBuf};

use corescope_engine::{Edge, Edit, Node, Run, Time, Trace};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub(crate) fn fixtures(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(folder)
}

pub(crate) fn run(file: Value) -> Run {
    Run::from_json(file.to_string().as_bytes()).unwrap()
}

pub(crate) fn vector(name: &str) -> Value {
    let path = fixtures("vectors").join(name).with_extension("json");
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

pub(crate) fn vector_run(name: &str) -> Run {
    run(vector(name)["run"].take())
}

pub(crate) fn node(run: &Run, process: i64, time: i32) -> Node {
    run.process(process).unwrap().at(Time(time))
}

pub(crate) fn nodes(run: &Run) -> Vec<Node> {
    run.times().flat_map(|time| run.everyone().iter().map(move |p| p.at(time))).collect()
}

pub(crate) fn edges(run: &Run) -> Vec<Edge> {
    let (n, rounds) = (run.n() as i64, run.rounds() as i64);
    let triples =
        (1..=rounds).flat_map(|r| (1..=n).flat_map(move |a| (1..=n).map(move |b| (r, a, b))));
    triples.filter_map(|(round, from, to)| run.edge(round, from, to)).collect()
}

pub(crate) fn under(run: &Run, protocol: &str) -> Trace {
    let protocol = corescope_engine::Protocol::all().iter().find(|p| p.name == protocol).unwrap();
    Trace::new(run.edited(&[Edit::Protocol(protocol)]).unwrap())
}

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1988), failure_persistence: None, ..Config::default() }
}

/// Runs with t <= n - 2, played by the secretive adversary.
pub(crate) fn runs(models: &'static [&'static str]) -> impl Strategy<Value = Run> {
    (2..=7usize, 0..3usize, 1..=10usize, prop::sample::select(models), any::<u64>()).prop_map(
        |(n, slack, rounds, model, seed)| {
            let t = (n - 2).saturating_sub(slack);
            let file = json!({"processes": n, "max_faulty": t, "rounds": rounds, "model": model});
            run(file).edited(&[Edit::Randomise { seed }]).unwrap()
        },
    )
}

pub(crate) const SENDERS: &[&str] = &["send-omission", "send-omission", "crash"];
