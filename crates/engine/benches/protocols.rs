//! From a run to every core, for each protocol, against the random adversary.

use corescope_engine::{Edit, Protocol, Run, Trace};
use criterion::{BatchSize, Criterion, criterion_group, criterion_main};

fn run(protocol: &'static Protocol, n: usize, rounds: usize) -> Run {
    let file = format!(r#"{{"processes": {n}, "max_faulty": {}, "rounds": {rounds}}}"#, n / 3);
    let edits =
        [Edit::Model(protocol.models[0]), Edit::Protocol(protocol), Edit::Randomise { seed: 1 }];
    Run::from_json(file.as_bytes()).unwrap().edited(&edits).unwrap()
}

fn protocols(criterion: &mut Criterion) {
    for &protocol in Protocol::all() {
        let sizes: &[_] = if protocol.signs() {
            &[(10, 12), (16, 100), (16, 1000)]
        } else {
            &[(64, 100), (64, 1000)]
        };
        for &(n, rounds) in sizes {
            let run = run(protocol, n, rounds);
            criterion.bench_function(&format!("{} {n}x{rounds}", protocol.name), |bencher| {
                bencher.iter_batched(|| run.clone(), Trace::new, BatchSize::PerIteration);
            });
        }
    }
}

criterion_group!(benches, protocols);
criterion_main!(benches);
