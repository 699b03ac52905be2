//! Each check must fail on a protocol that is broken in its way.

use corescope_model::ProcessSet;

use super::*;
use crate::action::Choice;
use crate::cores::Source;

const RUN: &str = r#"{"processes": 4, "max_faulty": 2, "rounds": 5,
    "blocked": [{"round": 1, "from": 1, "to": [2]}]}"#;

fn violations(source: impl Fn(&Execution, Node) -> Source) -> Vec<(Property, i32, usize)> {
    let execution = Execution::new(Run::from_json(RUN.as_bytes()).unwrap());
    let cores = Cores::from_sources(&execution, |node| source(&execution, node));
    let checks = check(&execution, &cores, &[], &[]);
    let place = |check: &Check| {
        check.violation().map(|at| (check.property, at.time.0, at.process.number()))
    };
    checks.iter().filter_map(place).collect()
}

fn nonfaulty_view(lag: i32) -> impl Fn(&Execution, Node) -> Source {
    move |execution, node| Source { group: execution.nonfaulty(), time: node.time - lag }
}

#[test]
fn waiting_exactly_t_plus_one_rounds_passes() {
    assert_eq!(violations(nonfaulty_view(3)), []);
}

#[test]
fn a_clairvoyant_core_is_inaccurate() {
    assert_eq!(violations(nonfaulty_view(0)), [(Property::Accuracy, 0, 3)]);
}

#[test]
fn a_core_one_round_late_is_incomplete() {
    assert_eq!(violations(nonfaulty_view(4)), [(Property::Completeness, 3, 2)]);
}

#[test]
fn taking_ones_own_view_is_inconsistent() {
    let own = |_: &Execution, node: Node| Source {
        group: ProcessSet::only(node.process),
        time: node.time,
    };
    assert_eq!(
        violations(own),
        [
            (Property::Consistency, 0, 3),
            (Property::Uniformity, 0, 1),
            (Property::WeakUniformity, 0, 1)
        ]
    );
}

#[test]
fn a_lagging_faulty_process_breaks_uniformity_alone() {
    let lagging = |execution: &Execution, node: Node| {
        nonfaulty_view(if node.process.number() == 1 { 4 } else { 3 })(execution, node)
    };
    assert_eq!(violations(lagging), [(Property::Uniformity, 3, 1)]);
}

/// The properties broken when processes 2, 3 and 4, which all start with 0, decide as given.
fn misdeeds(choice: Choice, decided: &[(i32, &'static str)]) -> Vec<Property> {
    let execution = Execution::new(Run::from_json(RUN.as_bytes()).unwrap());
    let decision = |(index, &(time, value))| Decision {
        process: Process::at_index(index),
        time: Time(time),
        value: String::from(value),
        verb: "decide",
    };
    let decided: Vec<Decision> = (1..).zip(decided).map(decision).collect();
    let verdicts = decisions::verdicts(&execution, choice, &decided, 3);
    verdicts
        .into_iter()
        .filter(|verdict| verdict.1 != Verdict::Holds)
        .map(|verdict| verdict.0)
        .collect()
}

#[test]
fn each_wrong_way_to_act_breaks_its_property() {
    use Property::{Agreement, Simultaneity, Termination, Validity};
    assert_eq!(misdeeds(Choice::Agreement, &[(3, "0"); 3]), []);
    assert_eq!(misdeeds(Choice::Agreement, &[(2, "0"), (3, "0"), (2, "0")]), [Simultaneity]);
    assert_eq!(misdeeds(Choice::Agreement, &[(3, "0"), (3, "1"), (3, "0")]), [Agreement, Validity]);
    assert_eq!(misdeeds(Choice::Majority, &[(3, "1"); 3]), [Validity]);
    assert_eq!(misdeeds(Choice::Majority, &[(4, "0"); 3]), [Termination]);
    assert_eq!(misdeeds(Choice::FiringSquad, &[(3, "fire"); 3]), [Validity]);
    assert_eq!(misdeeds(Choice::FiringSquad, &[]), []);
}

#[test]
fn each_wrong_delivery_breaks_its_property() {
    use Property::{Agreement, Integrity, Termination, Validity};
    let file = r#"{"processes": 3, "max_faulty": 1, "rounds": 2, "model": "crash", "protocol": "trb",
        "inputs": [{"process": 1, "time": 0, "value": "m"}]}"#;
    let execution = Execution::new(Run::from_json(file.as_bytes()).unwrap());
    let broken = |delivered: &[&str]| {
        let decision = |(index, value): (usize, &&str)| Decision {
            process: Process::at_index(index % 3),
            time: Time(2),
            value: value.to_string(),
            verb: "deliver",
        };
        let decided: Vec<_> = delivered.iter().enumerate().map(decision).collect();
        let verdicts = consensus::verdicts(&execution, &decided).into_iter();
        verdicts.filter(|it| it.1 != Verdict::Holds).map(|it| it.0).collect::<Vec<_>>()
    };
    assert_eq!(broken(&["m"; 3]), []);
    assert_eq!(broken(&["m"; 2]), [Termination]);
    assert_eq!(broken(&["m"; 4]), [Integrity]);
    assert_eq!(broken(&["x"; 3]), [Validity, Integrity]);
    assert_eq!(broken(&["sender faulty"; 3]), [Validity]);
    assert_eq!(broken(&["m", "m", "sender faulty"]), [Agreement, Validity]);
}
