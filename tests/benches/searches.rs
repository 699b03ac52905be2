//! Exact common knowledge, a chain from the lemmas, and a counterexample.

use corescope_explore::{Why, common_knowledge, search, why};
use corescope_formats::FromJson;
use corescope_model::Time;
use corescope_protocols::Property;
use corescope_runs::{Run, Trace};
use criterion::{Criterion, criterion_group, criterion_main};

fn trace(n: usize, t: usize, rounds: usize) -> Trace {
    let file = format!(r#"{{"processes": {n}, "max_faulty": {t}, "rounds": {rounds}}}"#);
    Trace::new(Run::from_json(file.as_bytes()).unwrap())
}

fn searches(criterion: &mut Criterion) {
    let (small, wide, long) = (trace(4, 2, 3), trace(6, 3, 3), trace(4, 2, 5));
    criterion.bench_function("knowledge n=4 t=2 3 rounds", |bencher| {
        bencher.iter(|| common_knowledge(&small, &mut |_| ()).unwrap());
    });
    criterion.bench_function("why n=6 t=3 3 rounds, every link", |bencher| {
        bencher.iter(|| match why(&wide, wide.reference().at(Time(0)), Time(3), &mut |_| ()) {
            Ok(Why::NotYet(chain)) => chain.count(),
            _ => unreachable!(),
        });
    });
    criterion.bench_function("search uniformity n=4 t=2 5 rounds", |bencher| {
        bencher.iter(|| search(long.run(), Property::Uniformity, &mut |_| ()).unwrap());
    });
}

fn queen(criterion: &mut Criterion) {
    for (n, t) in [(4, 1), (5, 1), (6, 2)] {
        let file = format!(
            r#"{{"processes": {n}, "max_faulty": {t}, "rounds": 6, "model": "byzantine", "protocol": "queen"}}"#
        );
        let run = Run::from_json(file.as_bytes()).unwrap();
        criterion.bench_function(&format!("search queen n={n} t={t}"), |bencher| {
            bencher.iter(|| search(&run, Property::Agreement, &mut |_| ()).unwrap().explored);
        });
    }
}

criterion_group!(benches, searches, queen);
criterion_main!(benches);
