//! Each check must fail on a protocol that is broken in its way.

use corescope_model::{Environment, Execution, Model, Node, Process, ProcessSet};
use corescope_protocols::{Cores, Decision, Problem, Source, Voters};

use super::*;
use crate::actions::{FixedAction, Preset};

/// n = 4, t = 2 and five rounds, in the first of which p₁ fails to reach p₂.
fn execution() -> Execution {
    let mut env = Environment::new(4, 2, 5, Model::SendOmission);
    env.toggle(env.edge(1, 1, 2).unwrap());
    Execution::new(env)
}

fn violations(source: impl Fn(&Execution, Node) -> Source) -> Vec<(Property, i32, usize)> {
    let execution = execution();
    let cores = Cores::from_sources(&execution, |node| source(&execution, node));
    let place = |(property, verdict)| match verdict {
        Verdict::Violated(at) => Some((property, at.time.0, at.process.number())),
        _ => None,
    };
    of_cores(&execution, &cores, 3).into_iter().filter_map(place).collect()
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
fn misdeeds(action: FixedAction, decided: &[(i32, &'static str)]) -> Vec<Property> {
    let execution = execution();
    let decision = |(index, &(time, value))| {
        Decision::new(Process::at_index(index).at(Time(time)), "decide", value)
    };
    let decided: Vec<Decision> = (1..).zip(decided).map(decision).collect();
    let verdicts = of_action(&execution, action, &decided, 3);
    verdicts
        .into_iter()
        .filter(|verdict| verdict.1 != Verdict::Holds)
        .map(|verdict| verdict.0)
        .collect()
}

#[test]
fn each_wrong_way_to_act_breaks_its_property() {
    use Property::{Agreement, Simultaneity, Termination, Validity};
    assert_eq!(misdeeds(FixedAction::Agreement, &[(3, "0"); 3]), []);
    assert_eq!(misdeeds(FixedAction::Agreement, &[(2, "0"), (3, "0"), (2, "0")]), [Simultaneity]);
    assert_eq!(
        misdeeds(FixedAction::Agreement, &[(3, "0"), (3, "1"), (3, "0")]),
        [Agreement, Validity]
    );
    assert_eq!(misdeeds(FixedAction::Majority, &[(3, "1"); 3]), [Validity]);
    assert_eq!(misdeeds(FixedAction::Majority, &[(4, "0"); 3]), [Termination]);
    assert_eq!(misdeeds(FixedAction::FiringSquad, &[(3, "fire"); 3]), [Validity]);
    assert_eq!(misdeeds(FixedAction::FiringSquad, &[]), []);
}

#[test]
fn each_wrong_way_to_choose_breaks_its_property() {
    use Property::{Agreement, Simultaneity, Termination, Validity};
    let (execution, atomic_commit) = (execution(), Preset::ALL[0].choice());
    let broken = |chosen: &[(i32, &str)]| -> Vec<Property> {
        let decision = |(index, &(time, name))| {
            Decision::new(Process::at_index(index).at(Time(time)), "choose", name)
        };
        let decided: Vec<Decision> = (1..).zip(chosen).map(decision).collect();
        let verdicts = of_choice(&execution, &atomic_commit, &decided, 3).into_iter();
        verdicts.filter(|verdict| verdict.1 != Verdict::Holds).map(|verdict| verdict.0).collect()
    };
    assert_eq!(broken(&[(4, "abort"); 3]), []);
    assert_eq!(broken(&[(5, "abort"); 3]), [Termination]);
    assert_eq!(broken(&[(3, "commit"); 3]), [Validity]);
    assert_eq!(broken(&[(3, "abort"), (3, "commit"), (3, "abort")]), [Agreement, Validity]);
    assert_eq!(broken(&[(2, "abort"), (3, "abort"), (3, "abort")]), [Simultaneity]);
}

#[test]
fn each_wrong_delivery_breaks_its_property() {
    use Property::{Agreement, Integrity, Termination, Validity};
    let (sender, everyone) = (Process::at_index(0), ProcessSet::first(3));
    let initial = ["m", "0", "0"].map(String::from).into();
    let problem = Problem { voters: Voters::Sender(sender), initial, deadline: Time(2) };
    let broken = |delivered: &[&str]| -> Vec<Property> {
        let decision = |(index, value): (usize, &&str)| {
            Decision::new(Process::at_index(index % 3).at(Time(2)), "deliver", value)
        };
        let decided: Vec<_> = delivered.iter().enumerate().map(decision).collect();
        let judge = Judge::of_decisions(3, everyone, &decided);
        let is_violated = |&property: &Property| judge.violation(property, &problem).is_some();
        [Agreement, Validity, Termination, Integrity].into_iter().filter(is_violated).collect()
    };
    assert_eq!(broken(&["m"; 3]), []);
    assert_eq!(broken(&["m"; 2]), [Termination]);
    assert_eq!(broken(&["m"; 4]), [Integrity]);
    assert_eq!(broken(&["x"; 3]), [Validity, Integrity]);
    assert_eq!(broken(&["sender faulty"; 3]), [Validity]);
    assert_eq!(broken(&["m", "m", "sender faulty"]), [Agreement, Validity]);
}
