//! The properties of a simultaneous action.

use corescope_model::{Execution, Process, Time};

use super::consensus::disagreement;
use super::{Property, Verdict, Violation};
use crate::action::{Choice, starts, unanimous};
use crate::decision::Decision;

/// `delay` is the protocol's bound on the rounds that a fact takes to enter the core.
pub(crate) fn of_action(
    execution: &Execution,
    choice: Choice,
    decisions: &[Decision],
    delay: i32,
) -> [(Property, Verdict); 4] {
    let (env, nonfaulty) = (&execution.env, execution.nonfaulty());
    let made: Vec<&Decision> = decisions.iter().filter(|d| nonfaulty.contains(d.process)).collect();
    let first = made.iter().copied().min_by_key(|decision| decision.time);
    let idle_at = |time: Time| {
        let acted =
            |&process: &Process| made.iter().any(|d| d.process == process && d.time <= time);
        nonfaulty.iter().find(|process| !acted(process))
    };
    let deadline = match choice {
        Choice::FiringSquad => starts(&env.inputs)
            .find(|start| execution.heeded(start.node.time).contains(start.node.process))
            .map(|start| start.node.time + delay),
        _ => Some(Time(delay)),
    };
    let pending = deadline.filter(|&due| due > env.end());
    let at = |time, process, message| Violation { time, process, node: None, message };

    let simultaneity = first.and_then(|first| {
        let late = idle_at(first.time)?;
        let message =
            format!("At time {}, {} acts and {late} does not.", first.time, first.process);
        Some(at(first.time, late, message))
    });
    let validity = made.iter().find_map(|&&Decision { process, time, ref value, .. }| {
        let message = if choice == Choice::FiringSquad {
            let unprompted = !starts(&execution.facts).any(|start| start.node.time <= time);
            unprompted
                .then(|| format!("{process} fires at time {time}, though nobody got “start”."))?
        } else {
            let all = unanimous(execution).filter(|&all| all != value)?;
            format!("Everyone starts with {all}, but {process} decides {value}.")
        };
        Some(at(time, process, message))
    });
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
