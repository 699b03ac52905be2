//! The library's protocols with random slips in them: a search and a single run always agree.

use std::collections::BTreeSet;

use corescope_formats::{FromJson, ToJson};
use corescope_python::{Child, Session};
use corescope_runs::Run;
use fastrand::Rng;
use serde_json::json;

use crate::python_brute::{MISTAKE, brute_force};
use crate::support::{library, own, system};

/// Slips that students make. Many of them raise an exception, and some only after a failure.
const SLIPS: [(&str, &str); 25] = [
    ("min(", "max("),
    (" + 1", ""),
    (" + 1", " + 2"),
    (" <= ", " < "),
    (" == ", " != "),
    (" == ", " >= "),
    (" > ", " >= "),
    (" and ", " or "),
    (" or ", " and "),
    (" not ", " "),
    (" 0", " 1"),
    (" 1", " 0"),
    ("False", "True"),
    ("inbox.get(", "inbox.__getitem__(*["),
    ("inbox.values()", "[inbox[1], inbox[2]]"),
    ("inbox.values()", "list(inbox.values())[1:]"),
    ("inbox.values()", "list(inbox.values())[2:]"),
    ("list(inbox)", "[1 // (len(inbox) - 2)]"),
    (" if round == 2 and 1 in inbox", " if round == 2"),
    ("in decisions.values()", "== decisions[2]"),
    ("decisions.values()", "[decisions[1], decisions[3]]"),
    ("def show(state):", "def show(state):\n    assert str(state).count('1') < 2 #"),
    ("def show(state):", "def show(state):\n    assert '0' in str(state) #"),
    ("def send(state, round, to):", "def send(state, round, to):\n    if to == round: return #"),
    (" |= ", " = "),
];

/// `source` with one of `SLIPS` at a random place outside its opening comment.
fn mutated(source: &str, rng: &mut Rng) -> String {
    let code = source.find("\n\n").unwrap();
    loop {
        let (from, to) = SLIPS[rng.usize(..SLIPS.len())];
        let places: Vec<usize> = source[code..].match_indices(from).map(|it| code + it.0).collect();
        let Some(place) = rng.choice(places) else { continue };
        let mut rest = source[place + from.len()..].to_owned();
        if to.ends_with("*[") {
            rest = rest.replacen(')', "][:1])", 1);
        }
        return format!("{}{to}{rest}", &source[..place]);
    }
}

/// Compares the two for each property, and gives how each search ended, and with how many faulty.
fn compare(python: &mut Child, base: &Run) -> Vec<(&'static str, usize)> {
    let source = base.program().unwrap().source();
    let Ok(properties) = Session::load(python, base).map(|it| it.spec.properties()) else {
        return Vec::new();
    };
    let (fewest, mut endings) = (brute_force(python, base), Vec::new());
    for property in properties {
        let finding = corescope_python::search(python, base, Some(property), &mut |_| ()).unwrap();
        let expected = [property.name(), MISTAKE].iter().filter_map(|it| fewest.get(it)).min();
        let found = finding.counterexample.as_ref().map(|(run, _)| run.faulty().len());
        assert_eq!(found.as_ref(), expected, "{property:?} {:?}\n{source}", base.model);
        assert!(!finding.sampled);
        let is_mistake = finding.is_error();
        let Some((run, _)) = finding.counterexample else {
            endings.push(("cleared", 0));
            continue;
        };
        let saved = Run::from_json(run.to_json().as_bytes()).unwrap();
        let again = corescope_python::trace(python, saved);
        assert_eq!(again.error().is_some(), is_mistake, "{source}");
        assert!(is_mistake || again.violation(property).is_some(), "{source}");
        endings.push((if is_mistake { MISTAKE } else { "violated" }, run.faulty().len()));
    }
    endings
}

#[test]
fn a_search_of_a_mutant_finds_what_playing_every_run_finds() {
    let (mut python, mut rng) = (Child::start().unwrap(), Rng::with_seed(1988));
    let mut endings = BTreeSet::new();
    let benign = [("crash", 2, 2), ("send-omission", 1, 2), ("receive-omission", 1, 2)];
    let any = [("crash", 2, 2), ("general-omission", 1, 1), ("byzantine", 1, 2)];
    for (name, systems) in [
        ("floodset", any),
        ("early-stopping", any),
        ("rotating-coordinator", any),
        ("queen", any),
        ("king", any),
        ("information-gathering", any),
        ("two-phase-commit", any),
        ("k-set-agreement", benign),
        ("concon", benign),
    ] {
        for (model, t, rounds) in systems.into_iter().cycle().take(12) {
            let mut file = system(model, 3, t, rounds);
            file["inputs"] = json!([{"process": 1, "time": 0, "value": "1"}]);
            endings.extend(compare(&mut python, &own(&mutated(&library(name), &mut rng), file)));
        }
    }
    for ending in [("cleared", 0), ("violated", 0), ("violated", 1), (MISTAKE, 0), (MISTAKE, 1)] {
        assert!(endings.contains(&ending), "no search ended as {ending:?}");
    }
}
