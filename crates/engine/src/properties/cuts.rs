//! The properties of cores, checked on their cuts.

use corescope_model::{ProcessSet, Time};

use super::{Verdict, Violation};
use crate::cores::Cores;
use crate::execution::Execution;

pub(super) fn accuracy(execution: &Execution, cores: &Cores) -> Option<Violation> {
    for time in execution.run.times() {
        for camp in cores.camps(time) {
            let holders = camp.holders & execution.nonfaulty();
            if holders.is_empty() {
                continue;
            }
            for node in camp.core.frontier().filter(|node| node.time >= Time::START) {
                if let Some(process) = (holders - execution.views.seen_by(node, time)).least() {
                    let message = format!(
                        "At time {time} the core of {process} holds the node of {node}, which it has not seen."
                    );
                    return Some(Violation { time, process, node: Some(node), message });
                }
            }
        }
    }
    None
}

/// Compares the cores of `among` with that of a nonfaulty process.
pub(super) fn equality(
    execution: &Execution,
    cores: &Cores,
    among: ProcessSet,
) -> Option<Violation> {
    let reference = execution.nonfaulty().least()?;
    execution.run.times().find_map(|time| {
        let mut others = cores.camps(time).iter().filter(|camp| !camp.holders.contains(reference));
        let process = others.find_map(|camp| (camp.holders & among).least())?;
        let (odd, shared) = (cores.of(process.at(time)), cores.of(reference.at(time)));
        let (node, has, lacks) = match odd.beyond(shared) {
            Some(node) => (node, process, reference),
            None => (shared.beyond(odd)?, reference, process),
        };
        let message = format!(
            "At time {time}, the node of {node} is in the core of {has}, but not of {lacks}."
        );
        Some(Violation { time, process, node: Some(node), message })
    })
}

pub(super) fn inclusion(execution: &Execution, cores: &Cores) -> Option<Violation> {
    let reference = execution.nonfaulty().least()?;
    execution.run.times().find_map(|time| {
        cores.camps(time).iter().find_map(|camp| {
            let process = (camp.holders & execution.faulty).least()?;
            let node = camp.core.beyond(cores.of(reference.at(time)))?;
            let message = format!("At time {time}, the node of {node} is in the core of {process}, but not of {reference}.");
            Some(Violation { time, process, node: Some(node), message })
        })
    })
}

pub(super) fn completeness(execution: &Execution, cores: &Cores, delay: i32) -> Verdict {
    let (run, nonfaulty) = (&execution.run, execution.nonfaulty());
    if run.end() < Time(delay) {
        return Verdict::NotYetDue(Time(delay));
    }
    let late = |time: Time| {
        let seen = time - delay;
        let due = execution.views.joint(execution.heeded(seen), seen);
        cores.camps(time).iter().find_map(|camp| {
            let process = (camp.holders & nonfaulty).least()?;
            let node = due.beyond(&camp.core)?;
            let message =
                format!("At time {time} the core of {process} lacks the node of {node}, now due.");
            Some(Violation { time, process, node: Some(node), message })
        })
    };
    Time(delay).through(run.end()).find_map(late).into()
}
