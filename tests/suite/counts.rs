//! The sizes of the searches, pinned. A reduction that is lost, or a run that is skipped, changes one.

use corescope_explore::{System, search};
use corescope_protocols::Property;
use corescope_python::Child;
use corescope_runs::Run;
use serde_json::{Value, json};

use crate::support::{library, own, run, system};

fn built_in(protocol: &str, mut file: Value) -> Run {
    file["protocol"] = json!(protocol);
    if file["model"] == "interval" {
        file["window"] = json!(2);
    }
    run(file)
}

#[test]
fn each_model_has_so_many_points_and_the_enumeration_tries_as_many_runs() {
    let counts = [
        ("concon", system("crash", 4, 2, 2)),
        ("concon", system("send-omission", 3, 1, 3)),
        ("one-round", system("receive-omission", 3, 1, 3)),
        ("fixed-point", system("general-omission-informed", 3, 1, 2)),
        ("mt-cc", system("interval", 3, 1, 3)),
        ("acc", system("general-omission", 3, 1, 2)),
    ]
    .map(|(protocol, file)| {
        let run = built_in(protocol, file);
        let points = System::new(&run, run.end(), &mut |_| ()).unwrap().points();
        assert_eq!(search(&run, Property::Accuracy, &mut |_| ()).unwrap().explored, points);
        points
    });
    assert_eq!(counts, [1233, 190, 190, 766, 244, 769]);
}

#[test]
fn the_reduced_searches_meet_so_many_states() {
    let counts = [
        ("floodset", system("crash", 5, 3, 4)),
        ("floodset", system("send-omission", 5, 3, 4)),
        ("trb", system("crash", 5, 2, 3)),
        ("queen", system("byzantine", 9, 2, 6)),
    ]
    .map(|(protocol, file)| {
        search(&built_in(protocol, file), Property::Agreement, &mut |_| ()).unwrap().explored
    });
    assert_eq!(counts, [91, 91, 63, 114]);
}

#[test]
fn the_search_of_python_meets_so_many_states() {
    let mut python = Child::start().unwrap();
    let counts = [
        ("early-stopping", system("crash", 5, 2, 4)),
        ("rotating-coordinator", system("send-omission", 4, 2, 3)),
        ("floodset", system("receive-omission", 4, 2, 3)),
        ("rotating-coordinator", system("general-omission", 4, 1, 2)),
        ("king", system("byzantine", 4, 1, 6)),
        ("information-gathering", system("byzantine", 4, 1, 2)),
    ]
    .map(|(name, file)| {
        corescope_python::search(&mut python, &own(&library(name), file), None, &mut |_| ())
            .unwrap()
            .explored
    });
    assert_eq!(counts, [13_814, 218, 181, 160, 816, 628]);
}
