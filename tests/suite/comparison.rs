//! Two cores are called the same only if they hold the same nodes and the same facts.

use corescope_model::{Claim, Cut, Input, Model, Node};
use corescope_protocols::Protocol;
use corescope_runs::{Edit, Effect, Run, Trace, comparison};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{node, run, runs, seeded, under};

const SIGNED: &[&str] = &["acc", "accd", "acci", "vc-cc"];

/// The cut of the core at `node`, and each input or claimed value that it holds.
fn contents(trace: &Trace, node: Node) -> (&Cut, Vec<&Input>) {
    (trace.core(node), trace.facts().iter().filter(|fact| trace.holds(node, fact)).collect())
}

/// Runs whose lies all claim values, since `contents` has no accusations.
fn runs_with_lies() -> impl Strategy<Value = Run> {
    (runs(&["authenticated-byzantine"]), prop::sample::select(SIGNED)).prop_map(|(run, name)| {
        let lies = run.lies.iter().filter(|lie| matches!(lie.claim, Claim::Value(_)));
        under(&run.telling(lies.cloned().collect()).unwrap(), name).run().clone()
    })
}

fn with_lie(claim: (&str, serde_json::Value)) -> Trace {
    Trace::new(run(
        json!({"processes": 4, "max_faulty": 1, "rounds": 3, "model": "authenticated-byzantine",
        "protocol": "acc", "lies": [{"round": 1, "from": 1, "to": 2, claim.0: claim.1}]}),
    ))
}

#[test]
fn a_comparison_names_the_lie_that_only_one_core_holds() {
    for (claim, words) in [
        (("value", json!("attack")), "“attack”"),
        (("missed", json!(3)), "the claim of p₁ to have missed p₃"),
    ] {
        let trace = with_lie(claim);
        let honest = Trace::new(trace.run().telling(Vec::new()).unwrap());
        assert_eq!(
            comparison::against(&trace, &honest, node(trace.run(), 2, 3)).beats[0].sentence,
            format!("For p₂ at time 3, this run holds {words}, which the other lacks.")
        );
    }
}

#[test]
fn a_comparison_says_that_the_rival_has_no_lies() {
    let trace = with_lie(("value", json!("attack")));
    let concon =
        [Edit::Model(Model::SendOmission), Edit::Protocol(Protocol::named("concon").unwrap())];
    let rivals = [Trace::new(trace.run().edited(&concon).unwrap()), under(trace.run(), "accd")];
    let says_so = |rival: Trace| {
        let story = comparison::compare(&trace, &rival, node(trace.run(), 2, 3));
        story.beats[0].sentence.contains("ConCon runs without the 1 lie")
    };
    assert_eq!(rivals.map(says_so), [true, false]);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn another_run_has_the_same_core_only_if_it_holds_the_same(run in runs_with_lies(), pick: prop::sample::Index) {
        let lies = run.lies.iter().cloned().map(Edit::RemoveLie);
        let renamed = run.inputs.iter().take(1).map(|input| Edit::RenameInput(input.clone(), "new".into()));
        let edits: Vec<Edit> = lies.chain(renamed).chain([Edit::Randomise { seed: 0 }]).collect();
        let edited = run.edited(std::slice::from_ref(pick.get(&edits))).unwrap();
        let lies = edited.lies.iter().filter(|lie| matches!(lie.claim, Claim::Value(_)));
        let (ours, theirs) = (Trace::new(run.clone()), Trace::new(edited.telling(lies.cloned().collect()).unwrap()));
        for node in run.nodes() {
            let is_same = contents(&ours, node) == contents(&theirs, node);
            let sentence = comparison::against(&ours, &theirs, node).beats.remove(0).sentence;
            prop_assert_eq!(sentence.contains("the same core"), is_same, "{}", sentence);
            prop_assert_eq!(comparison::differing_cores(&ours, &theirs, node.process).contains(&node.time), !is_same);
        }
        let is_same = |time| contents(&ours, ours.reference().at(time)) == contents(&theirs, theirs.reference().at(time));
        let consequence = Effect::of(&[], &ours, &theirs).consequence;
        prop_assert!(!consequence.contains("stays the same") || run.times().all(is_same));
    }

    #[test]
    fn a_rival_or_a_process_has_the_same_core_only_if_it_holds_the_same(run in runs_with_lies(), rival in prop::sample::select(SIGNED)) {
        let (ours, theirs) = (Trace::new(run.clone()), under(&run, rival));
        for node in run.nodes() {
            let sentence = comparison::compare(&ours, &theirs, node).beats.remove(0).sentence;
            prop_assert_eq!(sentence.contains("the same core"), contents(&ours, node) == contents(&theirs, node));
            let differs = |&it: &_| contents(&ours, node) != contents(&ours, Node { process: it, ..node });
            prop_assert_eq!(comparison::dissenters(&ours, node), run.everyone().iter().filter(differs).collect());
        }
    }
}
