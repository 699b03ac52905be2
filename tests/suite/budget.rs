//! More failures than the protocol is built for.

use corescope_explore::search;
use corescope_formats::{FromJson, ToJson};
use corescope_model::Round;
use corescope_protocols::{Property, Protocol};
use corescope_python::Child;
use corescope_runs::{Edit, Run, Trace};
use serde_json::{Value, json};

use crate::support::{library, own, run};

fn file(protocol: &str, model: &str, [n, t, budget, rounds]: [usize; 4]) -> Value {
    json!({"processes": n, "max_faulty": t, "adversary_budget": budget, "rounds": rounds, "model": model, "protocol": protocol})
}

#[test]
fn a_search_ranges_up_to_the_budget() {
    for (protocol, model, sizes, culprits) in [
        ("floodset", "crash", [4, 1, 1, 2], None),
        ("floodset", "crash", [4, 1, 2, 2], Some(2)),
        ("floodset", "crash", [5, 1, 3, 2], Some(2)),
        // The one survivor has nobody to disagree with.
        ("floodset", "crash", [3, 1, 2, 2], None),
        ("trb", "crash", [4, 1, 2, 2], Some(2)),
        ("queen", "byzantine", [5, 1, 1, 4], None),
        ("queen", "byzantine", [5, 1, 2, 4], Some(2)),
        ("queen", "byzantine", [4, 1, 1, 4], Some(1)),
        ("queen", "byzantine", [4, 1, 0, 4], None),
    ] {
        let base = run(file(protocol, model, sizes));
        let found = search(&base, Property::Agreement, &mut |_| ()).unwrap().counterexample;
        assert_eq!(found.as_ref().map(|it| it.0.faulty().len()), culprits, "{protocol} {sizes:?}");
        if let Some((found, _)) = found {
            let again = Trace::new(Run::from_json(found.to_json().as_bytes()).unwrap());
            assert!(
                again.check().iter().any(|it| it.breaks_promise()) && again.warning().is_some()
            );
        }
    }
}

#[test]
fn python_is_given_t_and_searched_up_to_the_budget() {
    let mut python = Child::start().unwrap();
    for (budget, culprits) in [(1, None), (2, Some(2))] {
        let base = own(&library("floodset"), file("own", "crash", [4, 1, budget, 3]));
        let found =
            corescope_python::search(&mut python, &base, None, &mut |_| ()).unwrap().counterexample;
        assert_eq!(found.map(|it| it.0.faulty().len()), culprits);
    }
}

#[test]
fn only_a_protocol_that_decides_is_offered_more_failures() {
    let base = run(file("floodset", "crash", [4, 1, 1, 2]));
    let crashes = [1, 2].map(|number| Edit::Crash(base.process(number).unwrap(), Round(1)));
    let remedy = |base: &Run| {
        let remedies = base.edited(&crashes).unwrap_err().remedies;
        remedies.into_iter().find(|it| it.label == "Let 2 fail with t = 1")
    };
    let surprised = base.edited(&remedy(&base).unwrap().edits).unwrap();
    assert_eq!((surprised.t, surprised.budget(), surprised.deadline().0), (1, 2, 2));
    let concon = [Edit::Protocol(Protocol::named("concon").unwrap())];
    assert_eq!(remedy(&base.edited(&concon).unwrap()), None);
    assert_eq!(surprised.edited(&concon).unwrap_err().remedies[0].label, "Raise t to 2");
    assert_eq!(surprised.edited(&[Edit::MaxFaulty(2)]).unwrap().adversary_budget, None);
}

#[test]
fn a_budget_out_of_place_is_refused_by_name() {
    let mut overspent = file("floodset", "crash", [4, 2, 1, 2]);
    overspent["blocked"] =
        json!([{"round": 1, "from": 1, "to": 3}, {"round": 1, "from": 2, "to": 3}]);
    for (file, cause) in [
        (file("concon", "crash", [4, 1, 2, 2]), "only protocols that decide"),
        (file("floodset", "crash", [4, 1, 4, 2]), "below \"processes\""),
        (overspent, "but adversary_budget is 1"),
    ] {
        let error = Run::from_json(file.to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
