//! The properties of a simultaneous action.

use corescope_model::{Execution, Node, Time};
use corescope_protocols::{Decision, Property, Violation, Voters};

use super::Verdict;
use super::judge::{Judge, told};
use crate::actions::{Choice, FixedAction, Known, starts, unanimous};

/// `delay` is the protocol's bound on the rounds that a fact takes to enter the core.
pub(crate) fn of_action(
    execution: &Execution,
    action: FixedAction,
    decisions: &[Decision],
    delay: i32,
) -> [(Property, Verdict); 4] {
    let deadline = match action {
        FixedAction::FiringSquad => starts(&execution.env.inputs)
            .find(|start| is_heeded(execution, start.node))
            .map(|start| start.node.time + delay),
        _ => Some(Time(delay)),
    };
    let judge = Judge::of_actions(execution.nonfaulty(), decisions);
    let validity = if action == FixedAction::FiringSquad {
        judge.validity(|&Decision { process, time, .. }| {
            let unprompted = !starts(&execution.facts).any(|start| start.node.time <= time);
            unprompted
                .then(|| format!("{process} fires at time {time}, though nobody got “start”."))
        })
    } else {
        unanimous(execution).and_then(|value| judge.unanimity(Voters::Everyone, value))
    };
    verdicts(&judge, validity, deadline, execution.env.end())
}

pub(crate) fn of_choice(
    execution: &Execution,
    choice: &Choice,
    decisions: &[Decision],
    delay: i32,
) -> [(Property, Verdict); 4] {
    let (env, truth) = (&execution.env, Known::of_run(execution, choice, |_| true));
    let is_owed =
        choice.obliges(&Known::of_run(execution, choice, |node| is_heeded(execution, node)));
    // A crash is listed at its round, though the nonfaulty may first notice it a round later.
    let noticed = env
        .nodes()
        .find(|&node| execution.has_missed(node) && execution.nonfaulty().contains(node.process));
    let news = env.inputs.iter().map(|input| input.node).chain(noticed).map(|node| node.time);
    let last =
        news.chain(env.losses.iter().map(|(round, _)| round.end())).max().unwrap_or(Time::START);
    let deadline = is_owed.then(|| last + delay.max(env.t as i32 + 1));
    let judge = Judge::of_actions(execution.nonfaulty(), decisions);
    let validity = judge.validity(|made| {
        let index = choice.actions.iter().position(|action| action.name == made.value);
        let is_enabled = index.is_some_and(|index| choice.is_enabled(index, &truth));
        (!is_enabled).then(|| format!("{}, which is not enabled in this run.", told(made)))
    });
    verdicts(&judge, validity, deadline, env.end())
}

fn is_heeded(execution: &Execution, node: Node) -> bool {
    execution.heeded(node.time).contains(node.process)
}

/// The verdicts on a run that ends at `end`. The nonfaulty have to act by `deadline`, if there is one.
fn verdicts(
    judge: &Judge,
    validity: Option<Violation>,
    deadline: Option<Time>,
    end: Time,
) -> [(Property, Verdict); 4] {
    let termination = match deadline {
        Some(due) if due <= end => judge.termination(due).into(),
        Some(due) if judge.idle_at(end).is_some() => Verdict::NotYetDue(due),
        _ => Verdict::Holds,
    };
    // Before anyone acts there is nothing to judge.
    let judged = |violation: Option<Violation>| match deadline {
        Some(due) if due > end && judge.made().next().is_none() => Verdict::NotYetDue(due),
        _ => violation.into(),
    };
    [
        (Property::Simultaneity, judged(judge.simultaneity())),
        (Property::Agreement, judged(judge.agreement())),
        (Property::Validity, judged(validity)),
        (Property::Termination, termination),
    ]
}
