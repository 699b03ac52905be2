//! The properties of the protocols that decide once: consensus and reliable broadcast.

use corescope_model::notation::shown;
use corescope_model::{Input, Model, Process, ProcessSet, Time};

use super::decisions::{disagreement, told};
use super::{Property, Verdict, Violation};
use crate::action::Decision;
use crate::execution::Execution;
use crate::protocols::trb::SENDER_FAULTY;
use crate::run::Run;
use crate::trace::Trace;

pub(super) fn verdicts(execution: &Execution, decisions: &[Decision]) -> Vec<(Property, Verdict)> {
    let (run, nonfaulty, deadline) =
        (&execution.run, execution.nonfaulty(), execution.run.deadline());
    let made: Vec<&Decision> =
        decisions.iter().filter(|it| nonfaulty.contains(it.process)).collect();
    let at = |process, message| Violation { time: deadline, process, node: None, message };
    let wrong = |allowed: &[&str], premise: String| {
        let odd = made.iter().find(|it| !allowed.contains(&it.value.as_str()))?;
        Some(at(odd.process, format!("{premise}, but {}.", told(odd))))
    };
    let times = |process: Process| {
        made.iter().filter(|it| it.process == process && it.time <= deadline).count()
    };
    let idle = nonfaulty.iter().find(|&process| times(process) == 0);

    let mut found = vec![
        (Property::Agreement, disagreement(&made)),
        (
            Property::Validity,
            required(execution).and_then(|(value, premise)| wrong(&[value], premise)),
        ),
        (
            Property::Termination,
            idle.map(|idle| at(idle, format!("{idle} has not decided by time {deadline}."))),
        ),
    ];
    if run.options.consensus {
        let missing = ["0", "1"].into_iter().find(|value| !is_possible(run, value));
        found.push((
            Property::Nontriviality,
            missing.map(|value| {
                at(run.sender(), format!("{value} is not decided even if all start with it."))
            }),
        ));
    } else if run.protocol.broadcasts() {
        let sent = run.initial(run.sender());
        let twice = nonfaulty.iter().find(|&process| times(process) > 1);
        let twice = twice.map(|process| at(process, format!("{process} delivers twice.")));
        found.push((
            Property::Integrity,
            twice.or(wrong(&[sent, SENDER_FAULTY], format!("The sender had {}", shown(sent)))),
        ));
    }
    let judged = |violation: Option<Violation>| {
        if deadline > run.end() { Verdict::NotYetDue(deadline) } else { violation.into() }
    };
    found.into_iter().map(|(property, violation)| (property, judged(violation))).collect()
}

/// The value that validity demands, if any, and why.
fn required(execution: &Execution) -> Option<(&str, String)> {
    let (run, nonfaulty) = (&execution.run, execution.nonfaulty());
    let (voters, who) = if run.protocol.broadcasts() && !run.options.consensus {
        (nonfaulty & ProcessSet::only(run.sender()), "The nonfaulty sender starts")
    } else if run.model == Model::Byzantine {
        (nonfaulty, "All the nonfaulty start")
    } else {
        (run.everyone(), "Everyone starts")
    };
    let value = run.initial(voters.least()?);
    voters
        .iter()
        .all(|voter| run.initial(voter) == value)
        .then(|| (value, format!("{who} with {}", shown(value))))
}

/// Whether `value` is decided when all start with it and nothing fails.
fn is_possible(run: &Run, value: &str) -> bool {
    let input = |process: Process| Input { node: process.at(Time::START), value: value.into() };
    let mut calm = run.with_inputs(run.everyone().iter().map(input).collect());
    calm.env.clear();
    Trace::new(calm).decisions().iter().any(|decision| decision.value == value)
}
