//! The general reasons that the lessons give for ConCon's rules, and the shortcuts that ignore them.

use corescope_explore::search;
use corescope_formats::Document;
use corescope_model::{Process, ProcessSet, Time};
use corescope_protocols::{Property, Shortcut};
use corescope_runs::{Edit, Effect, Run, Trace, narration};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{SENDERS, course, node, run, runs, seeded, under};

fn nonfaulty(trace: &Trace) -> Vec<Process> {
    (trace.run().everyone() - trace.faulty()).iter().collect()
}

fn set(trace: &Trace, name: &str, process: Process, time: Time) -> ProcessSet {
    trace.cell(process.at(time)).set(name).unwrap()
}

fn taking(run: &Run, shortcut: Option<Shortcut>) -> Trace {
    Trace::new(
        under(run, "concon").run().edited(&[Edit::Options(Shortcut::options(shortcut))]).unwrap(),
    )
}

fn first_split(trace: &Trace) -> Option<Time> {
    trace.violation(Property::Consistency).map(|violation| violation.time)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn each_spoiled_round_costs_a_failure_outside_b(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        for (round, process) in run.each_round().flat_map(|round| nonfaulty(&trace).into_iter().map(move |it| (round, it))) {
            let spoiled = round.through(run.end().round_before()).filter(|&it| trace.is_spoiled(it)).count();
            prop_assert!(spoiled <= (trace.faulty() - set(&trace, "bad", process, round.start())).len());
        }
    }

    #[test]
    fn only_a_further_failure_keeps_b_from_anyone(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        for (k, other) in run.each_round().flat_map(|round| nonfaulty(&trace).into_iter().map(move |it| (round.start(), it))) {
            let [good, bad] = ["good", "bad"].map(|name| set(&trace, name, trace.reference(), k));
            let is_reported = (bad & set(&trace, "good", other, k)).is_empty();
            prop_assert!(is_reported || !((good - bad) & trace.missed(other.at(k + 1))).is_empty());
        }
    }

    #[test]
    fn the_same_g_gives_the_same_b_and_horizon(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        for (round, process) in run.each_round().flat_map(|round| run.everyone().iter().map(move |it| (round, it))) {
            let [ours, theirs] = [process, trace.reference()].map(|it| trace.cell(it.at(round.start())));
            let is_alike = (ours.set("bad"), ours.time("horizon")) == (theirs.set("bad"), theirs.time("horizon"));
            prop_assert!(is_alike || ours.set("good") != theirs.set("good"));
        }
    }

    #[test]
    fn the_round_after_a_critical_time_is_not_spoiled(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        for now in run.times() {
            let c = trace.cell(trace.reference().at(now)).time("critical").unwrap();
            prop_assert!(c == Time::NONE || !trace.is_spoiled(c.round_after()));
            prop_assert!(nonfaulty(&trace).iter().all(|it| trace.cell(it.at(now)).time("critical") == Some(c)));
        }
    }

    #[test]
    fn the_walk_ends_on_the_critical_time_and_its_b(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        let me = trace.reference();
        for cell in run.times().map(|now| trace.cell(me.at(now))) {
            let (c, last) = (cell.time("critical").unwrap(), *cell.walk("fixed_point").unwrap().last().unwrap());
            if c != Time::NONE {
                prop_assert_eq!((last.time, last.faulty), (c, set(&trace, "bad", me, c)));
            }
        }
    }

    #[test]
    fn hurry_first_fails_in_a_spoiled_round(run in runs(SENDERS)) {
        let trace = taking(&run, Some(Shortcut::Hurry));
        prop_assert!(first_split(&trace).is_none_or(|time| trace.is_spoiled(time.round_before())));
    }

    #[test]
    fn what_a_nonfaulty_process_has_seen_all_see_a_round_later(run in runs(SENDERS)) {
        let trace = under(&run, "concon");
        for later in run.nodes().filter(|node| node.time > Time::START) {
            prop_assert_eq!(trace.view(trace.reference().at(later.time - 1)).beyond(&trace.view(later)), None);
        }
    }

    #[test]
    fn a_shortcut_waits_at_least_a_round_and_tells_its_own_core(run in runs(SENDERS), shortcut in prop::sample::select(Shortcut::ALL)) {
        let trace = taking(&run, Some(shortcut));
        prop_assert!(trace.warning().unwrap().contains(shortcut.title()) && trace.violation(Property::Accuracy).is_none());
        for node in run.nodes() {
            prop_assert!(trace.cell(node).time("horizon").is_none_or(|horizon| horizon > node.time));
            let ending = narration::story(&trace, node).beats.pop().unwrap();
            prop_assert_eq!(ending.sentence.contains("But the core of"), narration::dissenter(&trace, node).is_some());
        }
    }
}

#[test]
fn each_shortcut_splits_the_cores_where_concon_does_not() {
    let (one, second) =
        (json!({"round": 1, "from": 1, "to": 2}), json!({"round": 2, "from": 2, "to": 3}));
    for (name, blocked, time) in [
        ("own-view", json!([]), 3),
        ("fixed-wait", json!([one]), 3),
        ("own-suspects", json!([one]), 2),
        ("hurry", json!([one, second]), 2),
        ("earliest", json!([one]), 3),
    ] {
        let run = run(
            json!({"processes": 4, "max_faulty": 2, "rounds": 3, "shortcut": name, "blocked": blocked}),
        );
        assert_eq!(first_split(&Trace::new(run.clone())), Some(Time(time)), "{name}");
        assert_eq!(first_split(&taking(&run, None)), None, "{name}");
        let (found, _) =
            search(&run, Property::Consistency, &mut |_| ()).unwrap().counterexample.unwrap();
        assert_eq!((found.cost(), found.options()), (run.cost(), run.options()), "{name}");
    }
}

#[test]
fn any_first_click_makes_agreement_faster() {
    let Document::Run(run) = course().example("first-click").unwrap().document.clone() else {
        panic!()
    };
    for edge in run.edges().filter(|edge| edge.round.end() <= Time(2)) {
        let trace = Trace::new(run.edited(&[Edit::Toggle(edge)]).unwrap());
        let effect = Effect::of(&[Edit::Toggle(edge)], &Trace::new(run.clone()), &trace);
        assert!(effect.moral.contains("faster"), "{edge}");
        assert!(trace.check().iter().all(|check| check.violation().is_none()), "{edge}");
        // The input of a faulty process gains nothing, though the core does.
        assert_eq!(
            trace.holds(node(&run, 4, 4), &run.inputs[0]),
            edge.from != run.inputs[0].node.process,
            "{edge}"
        );
    }
}
