//! What the papers prove, on seeded random runs.

use std::collections::BTreeSet;

use corescope_formats::{Document, FromJson, ToJson};
use corescope_model::{Input, Node, Time};
use corescope_protocols::Property;
use corescope_runs::{Edit, Run, Trace, Verdict};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{
    EVERY_MODEL, SENDERS, datum, edges, nodes, protocols, run, runs, seeded, under,
};

/// The view by its definition: the nodes from which delivered edges lead here.
fn closure(trace: &Trace, node: Node) -> BTreeSet<Node> {
    let mut seen = BTreeSet::from([node]);
    for edge in edges(trace.run()).into_iter().rev() {
        let later: Vec<Node> =
            seen.iter().copied().filter(|n| n.time == edge.round.end()).collect();
        seen.extend(later.iter().map(|n| n.process.at(n.time - 1)));
        if later.contains(&edge.head()) && !trace.graph().is_blocked(edge) {
            seen.insert(edge.tail());
        }
    }
    seen
}

/// What a process outputs at `node`. G, B and the horizon of time k come at k + 1.
fn output(trace: &Trace, node: Node) -> impl PartialEq + std::fmt::Debug + use<> {
    let now = trace.cell(node);
    let before = (node.time > Time::START).then(|| trace.cell(node.process.at(node.time - 1)));
    let about = before.map(|cell| (cell.set("good"), cell.set("bad"), cell.time("horizon")));
    let keys =
        ["view", "core", "critical", "estimated", "fixed_point", "inputs", "values", "vector"];
    (keys.map(|key| now.get(key).cloned()), about)
}

/// Changes `run` in every legal way, one after another, that `node` cannot see.
fn assert_local(run: &Run, node: Node) {
    let original = Trace::new(run.clone());
    let (view, expected) = (original.view(node), output(&original, node));
    let mut changed = run.clone();
    for edge in edges(run).into_iter().filter(|edge| !view.contains(edge.head())) {
        let Ok(next) = changed.edited(&[Edit::Toggle(edge)]) else { continue };
        let trace = Trace::new(next.clone());
        // Under crash, one toggle also changes later edges, which may be in sight.
        let mut in_sight = edges(run).into_iter().filter(|edge| view.contains(edge.head()));
        if !trace.is_unreliable(node.process)
            && in_sight
                .all(|edge| trace.graph().is_blocked(edge) == original.graph().is_blocked(edge))
        {
            assert_eq!(output(&trace, node), expected, "{node} sees {edge} in {}", next.to_json());
            changed = next;
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn concon_and_the_fixed_point_agree(run in runs(SENDERS)) {
        let (concon, fixed) = (under(&run, "concon"), under(&run, "fixed-point"));
        for node in nodes(&run) {
            prop_assert_eq!(fixed.core(node), concon.shared_core(node.time), "{}", node);
        }
    }

    #[test]
    fn every_protocol_keeps_its_promises(run in runs(EVERY_MODEL)) {
        for trace in protocols(&run) {
            for check in trace.check() {
                prop_assert!(!check.breaks_promise() || trace.warning().is_some(), "{}: {check:?}", trace.run().to_json());
            }
        }
    }

    #[test]
    fn estimated_is_the_latest_time_with_each_horizon(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        for node in nodes(&run) {
            let horizon = |k: Time| trace.cell(node.process.at(k)).time("horizon").unwrap();
            let past: Vec<_> = Time::START.through(node.time - 1).map(|k| (k, horizon(k))).collect();
            let latest = |m: Time| past.iter().rfind(|pair| pair.1 == m).map_or(Time::NONE, |pair| pair.0);
            let expected: Vec<_> = node.time.through(node.time + run.t as i32).map(latest).collect();
            prop_assert_eq!(trace.cell(node).time("critical"), Some(expected[0]));
            prop_assert_eq!(datum(&trace, node, "estimated"), json!(expected));
        }
    }

    #[test]
    fn export_then_import_is_the_same_run(run in runs(EVERY_MODEL), value in any::<String>()) {
        let input = Input { node: nodes(&run)[1], value: value.clone() };
        let run = Document::Run(run.edited(&[Edit::AddInput(input)]).unwrap()).titled(value);
        prop_assert_eq!(Document::from_json(run.to_json().as_bytes()).unwrap(), run);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn views_match_their_definition(run in runs(EVERY_MODEL)) {
        let trace = Trace::new(run.clone());
        for node in nodes(&run) {
            let view = trace.view(node);
            let ours: BTreeSet<Node> = nodes(&run).into_iter().filter(|&n| view.contains(n)).collect();
            prop_assert_eq!(ours, closure(&trace, node));
        }
    }

    #[test]
    fn a_change_outside_a_view_never_changes_its_output(run in runs(EVERY_MODEL), pick: prop::sample::Index) {
        let node = *pick.get(&nodes(&run));
        for trace in protocols(&run).filter(|trace| !trace.is_unreliable(node.process)) {
            assert_local(trace.run(), node);
        }
    }
}

/// Without these cases the laws above would pass for a much simpler, wrong protocol.
#[test]
fn the_adversary_reaches_the_hard_cases() {
    let system = run(json!({"processes": 5, "max_faulty": 3, "rounds": 7}));
    let (mut odd_cores, mut long_walks, mut moved_back) = (0, 0, 0);
    for seed in 0..500 {
        let trace = Trace::new(system.edited(&[Edit::Randomise { seed }]).unwrap());
        let cells: Vec<_> = nodes(&system).into_iter().map(|node| trace.cell(node)).collect();
        odd_cores += usize::from(trace.check().iter().any(|check| check.violation().is_some()));
        long_walks +=
            usize::from(cells.iter().any(|cell| cell.walk("fixed_point").unwrap().len() > 3));
        let mut pairs = cells.iter().zip(&cells[5..]);
        moved_back +=
            usize::from(pairs.any(|(a, b)| {
                b.time("horizon").is_some() && b.time("horizon") < a.time("horizon")
            }));
    }
    assert!(
        odd_cores.min(long_walks).min(moved_back) >= 10,
        "{odd_cores} {long_walks} {moved_back}"
    );
}

#[test]
fn completeness_is_not_due_before_t_plus_one() {
    let verdict = |rounds: usize| {
        let trace = Trace::new(run(json!({"processes": 4, "max_faulty": 2, "rounds": rounds})));
        trace
            .check()
            .iter()
            .find(|check| check.property == Property::Completeness)
            .unwrap()
            .verdict
            .clone()
    };
    assert_eq!(verdict(2), Verdict::NotYetDue(Time(3)));
    assert_eq!(verdict(3), Verdict::Holds);
}

#[test]
fn the_largest_run_keeps_its_promises() {
    let system = run(json!({"processes": 64, "max_faulty": 62, "rounds": 2000}));
    let trace = Trace::new(system.edited(&[Edit::Randomise { seed: 3 }]).unwrap());
    assert!(trace.faulty().len() > 1);
    assert!(trace.check().iter().all(|check| !check.promised || check.verdict == Verdict::Holds));
}
