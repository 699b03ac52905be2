//! The properties of cores, for facts that no cut describes: lies, and nodes beyond a hole.

use corescope_model::{Execution, Process, ProcessSet, Time};

use super::claims::{NEVER, Record};
use crate::property::{Property, Violation};

pub(super) fn violation(
    execution: &Execution,
    records: &[Record],
    property: Property,
) -> Option<Violation> {
    let found =
        records.iter().filter_map(|record| Some((flaw(execution, record, property)?, record)));
    let ((time, process, other), record) = found.min_by_key(|(flaw, _)| flaw.0)?;
    let fact = record.describe();
    let message = match other {
        Some(other) if record.entry(process) == time => {
            format!("At time {time}, {fact} is in the core of {process}, but not of {other}.")
        }
        Some(other) => {
            format!("At time {time}, {fact} is in the core of {other}, but not of {process}.")
        }
        None if property == Property::Accuracy => {
            format!("At time {time} the core of {process} holds {fact}, unheard.")
        }
        None => format!("At time {time} the core of {process} lacks {fact}, now due."),
    };
    Some(Violation { time, process, node: Some(record.node), message })
}

/// When, at which process, and against which other.
fn flaw(
    execution: &Execution,
    record: &Record,
    property: Property,
) -> Option<(Time, Process, Option<Process>)> {
    let (env, nonfaulty) = (&execution.env, execution.nonfaulty());
    let reference = nonfaulty.least()?;
    let shared = record.entry(reference);
    let differing = |among: ProcessSet, differs: fn(Time, Time) -> bool| {
        let odd = among.iter().filter(|&process| differs(record.entry(process), shared));
        odd.map(|process| (record.entry(process).min(shared), process, Some(reference))).min()
    };
    match property {
        Property::Accuracy => {
            let rash =
                nonfaulty.iter().filter(|&process| record.entry(process) < record.known(process));
            rash.map(|process| (record.entry(process), process, None)).min()
        }
        Property::Consistency => differing(nonfaulty, |own, shared| own != shared),
        Property::Uniformity => differing(env.everyone(), |own, shared| own != shared),
        Property::WeakUniformity => differing(execution.faulty, |own, shared| own < shared),
        Property::Completeness => {
            let known = nonfaulty
                .iter()
                .map(|process| record.known(process))
                .min()
                .filter(|&time| time != NEVER)?;
            let due = known + (env.t as i32 + 1);
            let late = nonfaulty.iter().find(|&process| record.entry(process) > due)?;
            (due <= env.end()).then_some((due, late, None))
        }
        _ => None,
    }
}
