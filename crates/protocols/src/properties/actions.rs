//! The properties of a simultaneous action.

use corescope_model::{Execution, Node, Process, Time};

use super::consensus::{disagreement, told};
use super::{Property, Verdict, Violation};
use crate::action::{FixedAction, starts, unanimous};
use crate::choice::{Choice, Known};
use crate::decision::Decision;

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
    verdicts(execution, decisions, deadline, |&Decision { process, time, ref value, .. }| {
        if action == FixedAction::FiringSquad {
            let unprompted = !starts(&execution.facts).any(|start| start.node.time <= time);
            unprompted
                .then(|| format!("{process} fires at time {time}, though nobody got “start”."))
        } else {
            let all = unanimous(execution).filter(|&all| all != value)?;
            Some(format!("Everyone starts with {all}, but {process} decides {value}."))
        }
    })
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
    verdicts(execution, decisions, deadline, |made| {
        let index = choice.actions.iter().position(|action| action.name == made.value);
        let is_enabled = index.is_some_and(|index| choice.is_enabled(index, &truth));
        (!is_enabled).then(|| format!("{}, which is not enabled in this run.", told(made)))
    })
}

fn is_heeded(execution: &Execution, node: Node) -> bool {
    execution.heeded(node.time).contains(node.process)
}

/// The nonfaulty have to act by `deadline`, if there is one. `fault` says why a decision is invalid.
fn verdicts(
    execution: &Execution,
    decisions: &[Decision],
    deadline: Option<Time>,
    fault: impl Fn(&Decision) -> Option<String>,
) -> [(Property, Verdict); 4] {
    let (env, nonfaulty) = (&execution.env, execution.nonfaulty());
    let made: Vec<&Decision> = decisions.iter().filter(|d| nonfaulty.contains(d.process)).collect();
    let first = made.iter().copied().min_by_key(|decision| decision.time);
    let idle_at = |time: Time| {
        let acted =
            |&process: &Process| made.iter().any(|d| d.process == process && d.time <= time);
        nonfaulty.iter().find(|process| !acted(process))
    };
    let pending = deadline.filter(|&due| due > env.end());
    let at = |time, process, message| Violation { time, process, node: None, message };

    let simultaneity = first.and_then(|first| {
        let late = idle_at(first.time)?;
        let message =
            format!("At time {}, {} acts and {late} does not.", first.time, first.process);
        Some(at(first.time, late, message))
    });
    let validity = made.iter().find_map(|it| Some(at(it.time, it.process, fault(it)?)));
    let termination = match (deadline, pending) {
        (Some(due), None) => idle_at(due)
            .map(|idle| at(due, idle, format!("{idle} has not acted by time {due}.")))
            .into(),
        (_, Some(due)) if idle_at(env.end()).is_some() => Verdict::NotYetDue(due),
        _ => Verdict::Holds,
    };
    // Before anyone acts there is nothing to judge.
    let judged = |violation: Option<Violation>| match pending {
        Some(due) if made.is_empty() => Verdict::NotYetDue(due),
        _ => violation.into(),
    };
    [
        (Property::Simultaneity, judged(simultaneity)),
        (Property::Agreement, judged(disagreement(&made))),
        (Property::Validity, judged(validity)),
        (Property::Termination, termination),
    ]
}
