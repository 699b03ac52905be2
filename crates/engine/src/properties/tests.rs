//! Each check must fail on a protocol that is broken in its way.

use super::*;
use crate::Run;
use crate::cores::Source;

const RUN: &str = r#"{"processes": 4, "max_faulty": 2, "rounds": 5,
    "blocked": [{"round": 1, "from": 1, "to": [2]}]}"#;

fn violations(source: impl Fn(&Execution, Node) -> Source) -> Vec<(Property, i32, usize)> {
    let execution = Execution::new(Run::from_json(RUN.as_bytes()).unwrap());
    let cores = Cores::from_sources(&execution, |node| source(&execution, node));
    let checks = check(&execution, execution.run.protocol, &cores);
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
    assert_eq!(violations(own), [(Property::Consistency, 0, 3), (Property::Uniformity, 0, 1)]);
}

#[test]
fn a_lagging_faulty_process_breaks_uniformity_alone() {
    let lagging = |execution: &Execution, node: Node| {
        nonfaulty_view(if node.process.number() == 1 { 4 } else { 3 })(execution, node)
    };
    assert_eq!(violations(lagging), [(Property::Uniformity, 3, 1)]);
}
