//! A user's own protocol, set beside ConCon on the same failures.

use corescope_model::notation::count;
use corescope_model::{Cut, Node, Standard, Time};
use corescope_protocols::{Decision, Fact, Property, Protocol, Violation, concon};

use crate::run::{Edit, Run};
use crate::trace::Trace;

impl Run {
    /// ConCon on the same failures and inputs, under the models in which it is optimal.
    pub fn with_concon(&self) -> Option<Self> {
        let Standard { model, t, .. } = self.adversary().standard()?;
        let concon =
            Protocol::named("concon").filter(|it| it.models.contains(&model) && t == self.t)?;
        self.edited(&[Edit::Protocol(concon)]).ok()
    }
}

/// The trace of ConCon on the same failures and inputs.
pub fn of(trace: &Trace) -> Option<Trace> {
    trace.run().with_concon().map(Trace::new)
}

/// When ConCon's core first holds anything. No protocol decides simultaneously before that.
pub fn earliest_agreement(trace: &Trace) -> Option<Time> {
    concon::first_core(trace.execution())
}

/// The first place at which a nonfaulty process is behind ConCon.
pub fn lateness(trace: &Trace) -> Option<Violation> {
    let nonfaulty = trace.execution().nonfaulty();
    if !trace.completed()?.spec.result.keeps_core() {
        let due = earliest_agreement(trace)?;
        let late =
            nonfaulty.iter().find(|&it| trace.decision(it).is_none_or(|it| it.time > due))?;
        let when = trace.decision(late).map_or("does not decide within the run".into(), |it| {
            format!("decides {} later", count((it.time.0 - due.0) as usize, "round"))
        });
        let message = format!("With ConCon all decide at time {due}, but here {late} {when}.");
        return Some(Violation::at(late.at(due), message));
    }
    let (optimum, facts) = (of(trace)?, trace.run().inputs_as_facts());
    trace.run().nodes().filter(|node| nonfaulty.contains(node.process)).find_map(|node| {
        let mut pairs = facts.iter().zip(trace.run().inputs.iter());
        let (fact, input) =
            pairs.find(|(_, it)| optimum.holds(node, it) && !trace.holds(node, it))?;
        let (Node { time, process }, fact) = (node, fact.in_words());
        let message =
            format!("At time {time} ConCon's core holds {fact}, but that of {process} does not.");
        Some(Violation { time, process, node: Some(input.node), message })
    })
}

/// The first place at which a nonfaulty core holds more than is common knowledge. `common` has
/// that for each time.
pub fn excess(trace: &Trace, common: &[Cut]) -> Option<Violation> {
    let (transcript, inputs) = (trace.completed()?, trace.run().inputs_as_facts());
    trace.run().nodes().filter(|node| !trace.faulty().contains(node.process)).find_map(|node| {
        let Node { time, process } = node;
        let is_common = |fact: &Fact| {
            inputs.contains(fact) && common[time.index()].contains(fact.process.at(fact.time))
        };
        let fact = transcript.turn(node)?.core.iter().find(|fact| !is_common(fact))?;
        let message = format!(
            "At time {time} the core of {process} holds {}, which is not common knowledge then.",
            fact.in_words()
        );
        Some(Violation { time, process, node: Some(fact.process.at(fact.time)), message })
    })
}

/// What is common knowledge at each time, if ConCon's core is proved to be exactly that.
pub fn common_by_concon(trace: &Trace) -> Option<Vec<Cut>> {
    let optimum = of(trace).filter(|it| it.warning().is_none())?;
    Some(trace.run().times().map(|time| optimum.shared_core(time).clone()).collect())
}

/// How the whole run compares, in a sentence or two.
pub fn standing(trace: &Trace) -> Option<String> {
    trace.completed().and(trace.run().with_concon())?;
    if let Some(late) = lateness(trace) {
        return Some(late.message);
    }
    if trace.result().keeps_core() {
        if let Some(excess) = common_by_concon(trace).and_then(|common| excess(trace, &common)) {
            let sooner = "So in some run it breaks accuracy or consistency.";
            return Some(format!("{} {sooner}", excess.message));
        }
        let flaw =
            trace.violation(Property::Consistency).map(|_| " But the nonfaulty cores differ.");
        return Some(format!(
            "ConCon's core holds nothing here that this one lacks.{}",
            flaw.unwrap_or_default()
        ));
    }
    let due = earliest_agreement(trace);
    let rival = due.map_or("With ConCon nobody decides within this run".into(), |due| {
        format!("With ConCon all decide at time {due}")
    });
    let is_sooner =
        |it: &Decision| !trace.faulty().contains(it.process) && due.is_none_or(|due| it.time < due);
    Some(match (trace.decisions().iter().any(is_sooner), trace.run().t + 2 <= trace.run().n) {
        (true, true) => format!(
            "{rival}. This protocol is sooner, so in some run it must break agreement, validity, termination or simultaneity."
        ),
        (true, false) => {
            format!("{rival}. This protocol is sooner, and ConCon is optimal only for t ≤ n − 2.")
        }
        (false, _) if due.is_some() => {
            format!("{rival}, and here no nonfaulty process is later.")
        }
        (false, _) => format!("{rival}."),
    })
}
