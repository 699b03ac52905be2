use corescope_formats::ToJson;
use corescope_model::{Input, Time};
use corescope_runs::{Edit, FixedAction, Moment, Trace, Verdict};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{EVERY_MODEL, nodes, protocols, run, runs, seeded};

fn trace(action: &str, rounds: usize, values: &[&str], blocked: Value) -> Trace {
    let input = |(index, value)| json!({"process": index + 1, "time": 0, "value": value});
    let inputs: Vec<Value> = values.iter().enumerate().map(input).collect();
    Trace::new(run(json!({"processes": 4, "max_faulty": 2, "rounds": rounds, "action": action,
        "inputs": inputs, "blocked": blocked})))
}

fn decided(trace: &Trace) -> Option<(i32, &'static str)> {
    trace
        .decision(trace.reference())
        .map(|decision| (decision.time.0, &*decision.value.clone().leak()))
}

#[test]
fn each_action_follows_its_rule() {
    let calm = |action, values| decided(&trace(action, 4, values, json!([])));
    assert_eq!(calm("agreement", &["1", "1", "1", "1"]), Some((3, "1")));
    assert_eq!(calm("agreement", &["1", "1", "1"]), Some((3, "0")));
    assert_eq!(calm("majority", &["1", "1", "1", "0"]), Some((3, "1")));
    assert_eq!(calm("majority", &["1", "1", "0", "0"]), Some((3, "0")));
    assert_eq!(calm("firing-squad", &["x", "start"]), Some((3, "fire")));
    assert_eq!(calm("firing-squad", &["x"]), None);
}

#[test]
fn early_failures_beat_the_fixed_wait_and_hide_a_vote() {
    let silent =
        json!([{"round": 1, "from": 1, "to": [2, 3, 4]}, {"round": 1, "from": 2, "to": [3]}]);
    let trace = trace("agreement", 4, &["0", "1", "1", "1"], silent);
    assert_eq!(
        Moment::of(&trace).unwrap().sentence,
        "The nonfaulty decide 1 at time 2: 1 round sooner than a fixed wait of t + 1 = 3 rounds."
    );
}

#[test]
fn a_run_that_ends_before_the_deadline_is_not_judged() {
    let trace = trace("majority", 2, &[], json!([]));
    assert!(trace.check()[5..].iter().all(|check| check.verdict == Verdict::NotYetDue(Time(3))));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_action_on_every_protocol_keeps_its_promises(
        run in runs(EVERY_MODEL), action in prop::sample::select(FixedAction::ALL), pick: prop::sample::Index, ones: u8,
    ) {
        let mut edits = vec![Edit::Action(Some(action))];
        edits.extend(run.inputs.iter().cloned().map(Edit::RemoveInput));
        edits.push(Edit::AddInput(Input { node: *pick.get(&nodes(&run)), value: "start".into() }));
        let voters = run.everyone().iter().filter(|p| ones > 200 || ones >> p.index() & 1 == 1);
        edits.extend(voters.map(|p| Edit::AddInput(Input { node: p.at(Time::START), value: "1".into() })));
        for trace in protocols(&run.edited(&edits).unwrap()).filter(|trace| !trace.run().takes_steps()) {
            prop_assert_eq!(trace.check().len(), 9);
            for check in trace.check() {
                prop_assert!(!check.breaks_promise() || trace.warning().is_some(), "{}: {check:?}", trace.run().to_json());
            }
        }
    }
}
