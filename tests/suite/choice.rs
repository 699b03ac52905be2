use std::collections::HashMap;

use corescope_explore::search;
use corescope_formats::{FromJson, ToJson};
use corescope_model::{Input, ProcessSet, Time};
use corescope_protocols::Property;
use corescope_runs::{Choice, Condition, Edit, Known, Moment, Preset, Run, Trace, Verdict};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::brute::{components, patterns, with_values};
use crate::support::{EVERY_MODEL, node, protocols, run, runs, seeded};

fn preset(name: &str) -> Choice {
    Preset::ALL.iter().find(|it| it.name == name).unwrap().choice()
}

fn system(model: &str, [n, t, rounds]: [usize; 3], choice: Choice) -> Run {
    let base = run(json!({"processes": n, "max_faulty": t, "rounds": rounds, "model": model}));
    base.edited(&[Edit::Choice(choice)]).unwrap()
}

fn with_actions(n: usize, actions: Value) -> Value {
    json!({"processes": n, "max_faulty": 1, "rounds": 4, "choice": {"actions": actions}})
}

/// enabled(a) of each preset, worked out by hand from the ones and whether anything is lost.
fn enabled(name: &str, ones: ProcessSet, n: usize, failure: bool) -> Vec<bool> {
    let (all, none, most) = (ones.len() == n, ones.is_empty(), 2 * ones.len() > n);
    let general = ones.bits() & 1 == 1;
    match name {
        "atomic-commit" => vec![all, !all || failure],
        "weak-agreement" => vec![!all || failure, !none || failure],
        "generals" => vec![!general || failure, general || failure],
        "weak-majority" => vec![most, !most, failure],
        _ => vec![most, !most],
    }
}

#[test]
fn an_action_is_certain_exactly_where_it_is_commonly_known_to_be_enabled() {
    let mut certain = 0;
    for (model, n, t, last) in [("send-omission", 3, 1, 3), ("crash", 4, 2, 2), ("crash", 3, 0, 1)]
    {
        for rounds in 0..=last {
            let failures = patterns(&system(model, [n, t, rounds], preset("generals")));
            let traces: Vec<Trace> =
                failures.iter().flat_map(with_values).map(Trace::new).collect();
            let components = components(&traces);
            for Preset { name, .. } in Preset::ALL {
                let mut common: HashMap<usize, Vec<bool>> = HashMap::new();
                for (trace, &component) in traces.iter().zip(&components) {
                    let run = trace.run();
                    let ones = run.everyone().iter().filter(|&it| run.initial(it) == "1").collect();
                    // A message may still be lost after the last round.
                    for failure in [run.cost() > 0, t > 0] {
                        let here = enabled(name, ones, n, failure);
                        let all = common.entry(component).or_insert(here.clone());
                        all.iter_mut().zip(here).for_each(|(all, here)| *all &= here);
                    }
                }
                for (trace, component) in
                    traces.iter().zip(&components).step_by(if n > 3 { 7 } else { 1 })
                {
                    let choice = preset(name);
                    let trace =
                        Trace::new(trace.run().edited(&[Edit::Choice(choice.clone())]).unwrap());
                    let prospect = choice.prospect(
                        &corescope_runs::known(&trace, trace.reference().at(trace.run().end()))
                            .unwrap(),
                    );
                    let found: Vec<bool> =
                        prospect.enabled.iter().map(|&it| it == prospect.worlds).collect();
                    assert_eq!(found, common[component], "{}", trace.run().to_json());
                    assert_eq!(trace.decision(trace.reference()).is_some(), found.contains(&true));
                    certain += usize::from(found.contains(&true));
                }
            }
        }
    }
    assert!(certain > 5000, "{certain}");
}

#[test]
fn only_exact_majority_cannot_be_implemented() {
    for Preset { name, .. } in Preset::ALL {
        for property in Property::OF_ACTIONS {
            let finding =
                search(&system("crash", [3, 1, 4], preset(name)), property, &mut |_| ()).unwrap();
            let fails = (*name, property) == ("exact-majority", Property::Termination);
            assert_eq!(
                (finding.counterexample.is_some(), finding.sampled),
                (fails, false),
                "{name} {property:?}"
            );
            assert_eq!(finding.summary.contains("No other protocol"), fails);
        }
    }
}

/// Moses and Tuttle, section 6.1: a value that more than (n + t)/2 start with is chosen.
#[test]
fn majority_is_right_above_the_papers_bound_and_not_always_at_it() {
    for (model, n, t) in [("send-omission", 3, 1), ("crash", 4, 2), ("crash", 5, 1)] {
        let base = run(
            json!({"processes": n, "max_faulty": t, "rounds": t + 1, "model": model, "action": "majority"}),
        );
        let mut most_outvoted = 0;
        for trace in patterns(&base).iter().flat_map(with_values).map(Trace::new) {
            let chosen = &trace.decision(trace.reference()).unwrap().value;
            let outvoted = trace.run().inputs.iter().filter(|input| input.value != *chosen).count();
            most_outvoted = most_outvoted.max(outvoted);
        }
        assert_eq!(most_outvoted, (n + t) / 2, "{model} {n} {t}");
    }
}

#[test]
fn worlds_are_counted_as_if_they_were_listed() {
    type Truth = fn(u64, bool, bool) -> bool;
    let cases: [(&str, Truth); 6] = [
        ("not failure and p2 is 0 or someone gets go", |bits, go, lost| {
            !lost && bits & 2 == 0 || go
        }),
        ("not (failure or p₂ is 1) and someone gets go", |bits, go, lost| {
            !(lost || bits & 2 != 0) && go
        }),
        ("most are 0 or at least 5 are 1", |bits, _, _| {
            bits.count_ones() < 3 || bits.count_ones() >= 5
        }),
        ("at least 0 are 0 and not at least 7 are 1 and not at least 99999 are 0", |_, _, _| true),
        ("some are 0 and not all are 0 and (p6 is 1)", |bits, _, _| bits != 63 && bits & 32 != 0),
        ("not not most are 1 or false", |bits, _, _| bits.count_ones() > 3),
    ];
    for (text, truth) in cases {
        let actions = json!([{"name": "a", "con": text}, {"name": "b", "con": "failure and someone gets go"}]);
        let choice = run(with_actions(6, actions)).choice().unwrap().clone();
        for (open, ones) in ProcessSet::subsets(6)
            .flat_map(|open| ProcessSet::subsets(6).map(move |ones| (open, ones - open)))
        {
            let known = Known { n: 6, open, ones, words: vec![None], failure: None };
            let values = (0..64).filter(|bits| bits & !open.bits() == ones.bits());
            let worlds: Vec<bool> = values
                .flat_map(|bits| (0..4).map(move |rest| !truth(bits, rest & 1 == 1, rest > 1)))
                .collect();
            let prospect = choice.prospect(&known);
            assert_eq!(
                (prospect.worlds, prospect.enabled[0]),
                (worlds.len() as u128, worlds.iter().filter(|&&it| it).count() as u128),
                "{text}"
            );
        }
    }
    let large = Trace::new(system("crash", [64, 20, 2], preset("atomic-commit")));
    let prospect = preset("atomic-commit")
        .prospect(&corescope_runs::known(&large, node(large.run(), 1, 0)).unwrap());
    assert_eq!((prospect.worlds, &prospect.enabled[..]), (1 << 65, &[2, (1 << 65) - 1][..]));
}

#[test]
fn a_word_is_owed_an_answer_only_if_a_nonfaulty_process_got_it() {
    let mut file = with_actions(
        3,
        json!([{"name": "fire", "pro": "someone gets start", "con": "not someone gets start"}]),
    );
    file["inputs"] = json!([{"process": 1, "time": 1, "value": "start"}]);
    let fired = Trace::new(run(file.clone()));
    assert_eq!(Moment::of(&fired).unwrap().sentence, "The nonfaulty choose “fire” at time 3.");
    (file["model"], file["blocked"]) =
        (json!("crash"), json!([{"round": 1, "from": 1, "to": [2, 3]}]));
    let unheard = Trace::new(run(file));
    assert_eq!(
        (unheard.decision(unheard.reference()), unheard.violation(Property::Termination)),
        (None, None)
    );
}

#[test]
fn contradictory_pros_break_termination_and_a_rash_core_breaks_agreement() {
    let torn = Trace::new(run(with_actions(
        3,
        json!([{"name": "a", "pro": true}, {"name": "b", "pro": "some are 0"}]),
    )));
    assert_eq!(torn.decisions().len(), 0);
    assert_eq!(torn.violation(Property::Termination).unwrap().time, Time(2));
    let rash =
        run(json!({"processes": 4, "max_faulty": 2, "rounds": 3, "shortcut": "own-suspects"}));
    let rash = rash.edited(&[Edit::Choice(preset("atomic-commit"))]).unwrap();
    assert!(search(&rash, Property::Simultaneity, &mut |_| ()).unwrap().counterexample.is_some());
}

#[test]
fn a_bad_choice_is_refused_with_its_place() {
    let pro = |text: &str| with_actions(14, json!([{"name": "a", "pro": text}]));
    let many: Vec<String> = (1..=13).map(|number| format!("p{number} is 1")).collect();
    let with = |key: &str, value: &str| {
        let mut file = pro("true");
        file[key] = json!(value);
        file
    };
    for (file, cause) in [
        (pro("all are 2"), "at character 9, “2” stands where 0 or 1 should"),
        (pro("(failure"), "at character 9, the condition ends where “)” should follow"),
        (pro("é or all is 1"), "at character 1, “é” stands where a condition should"),
        (
            pro("failure failure"),
            "at character 9, “failure” stands where “and”, “or” or the end should",
        ),
        (pro("p0 is 1"), "someone gets WORD"),
        (pro(""), "actions[0].pro"),
        (pro(&"(".repeat(401)), "limit of 400 characters"),
        (pro("p15 is 1"), "names process 15, but there are only 14"),
        (pro(&many.join(" or ")), "names 13 processes and words"),
        (with_actions(3, json!([])), "1 to 32 actions"),
        (with_actions(3, json!([{"name": "a"}, {"name": "a"}])), "two actions are named “a”"),
        (with("action", "majority"), "without \"action\""),
        (with("protocol", "floodset"), "only protocols with cores"),
        (with("model", "authenticated-byzantine"), "models without lies"),
    ] {
        let error = Run::from_json(file.to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(format!("{}true{}", "(".repeat(190), ")".repeat(190)).parse::<Condition>().is_ok());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_protocol_with_cores_keeps_the_promises_of_each_implementable_preset(
        run in runs(EVERY_MODEL), preset in 0..4usize, ones: u8,
    ) {
        let voters = run.everyone().iter().filter(|it| ones > 150 || ones >> it.index() & 1 == 1);
        let run = run.with_inputs(voters.map(|it| Input { node: it.at(Time::START), value: "1".into() }).collect());
        let Ok(run) = run.edited(&[Edit::Choice(Preset::ALL[preset].choice())]) else { return Ok(()) };
        prop_assert_eq!(&Run::from_json(run.to_json().as_bytes()).unwrap(), &run);
        for trace in protocols(&run).filter(|it| it.run().choice().is_some() && it.warning().is_none()) {
            for check in trace.check().iter().filter(|it| Property::OF_ACTIONS.contains(&it.property)) {
                prop_assert!(!matches!(check.verdict, Verdict::Violated(_)), "{}: {check:?}", trace.run().to_json());
            }
        }
    }
}
