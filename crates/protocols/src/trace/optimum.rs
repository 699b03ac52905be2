//! A user's own protocol, set beside ConCon on the same failures.

use corescope_model::notation::count;
use corescope_model::{Cut, Node, Time};

use super::Trace;
use crate::catalogue::concon;
use crate::decision::Decision;
use crate::properties::{Fact, Property, Violation};
use crate::protocol::Protocol;
use crate::run::{Edit, Run};

impl Run {
    /// ConCon on the same failures and inputs, under the models in which it is optimal.
    pub fn with_concon(&self) -> Option<Self> {
        let concon = Protocol::named("concon")
            .filter(|it| it.models.contains(&self.model) && self.adversary_budget.is_none())?;
        self.edited(&[Edit::Protocol(concon)]).ok()
    }
}

impl Trace {
    pub fn optimum(&self) -> Option<Self> {
        self.run.with_concon().map(Self::new)
    }

    /// When ConCon's core first holds anything. No protocol decides simultaneously before that.
    pub fn earliest_agreement(&self) -> Option<Time> {
        concon::first_core(&self.execution)
    }

    /// The first place at which a nonfaulty process is behind ConCon.
    pub fn lateness(&self) -> Option<Violation> {
        let nonfaulty = self.execution.nonfaulty();
        if !self.completed()?.terms.keeps_core {
            let due = self.earliest_agreement()?;
            let late =
                nonfaulty.iter().find(|&it| self.decision(it).is_none_or(|it| it.time > due))?;
            let when = self.decision(late).map_or("does not decide within the run".into(), |it| {
                format!("decides {} later", count((it.time.0 - due.0) as usize, "round"))
            });
            let message = format!("With ConCon all decide at time {due}, but here {late} {when}.");
            return Some(Violation::at(late.at(due), message));
        }
        let (optimum, facts) = (self.optimum()?, self.run.inputs_as_facts());
        self.run.nodes().filter(|node| nonfaulty.contains(node.process)).find_map(|node| {
            let mut pairs = facts.iter().zip(self.run.inputs.iter());
            let (fact, input) =
                pairs.find(|(_, it)| optimum.holds(node, it) && !self.holds(node, it))?;
            let (Node { time, process }, fact) = (node, fact.in_words());
            let message = format!(
                "At time {time} ConCon's core holds {fact}, but that of {process} does not."
            );
            Some(Violation { time, process, node: Some(input.node), message })
        })
    }

    /// The first place at which a nonfaulty core holds more than is common knowledge. `common` has
    /// that for each time.
    pub fn excess(&self, common: &[Cut]) -> Option<Violation> {
        let (transcript, inputs) = (self.completed()?, self.run.inputs_as_facts());
        self.run.nodes().filter(|node| !self.faulty().contains(node.process)).find_map(|node| {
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
    pub fn common_by_concon(&self) -> Option<Vec<Cut>> {
        let optimum = self.optimum().filter(|it| it.warning().is_none())?;
        Some(self.run.times().map(|time| optimum.shared_core(time).clone()).collect())
    }

    /// How the whole run compares, in a sentence or two.
    pub fn standing(&self) -> Option<String> {
        self.completed().and(self.run.with_concon())?;
        if let Some(late) = self.lateness() {
            return Some(late.message);
        }
        if self.keeps_core() {
            if let Some(excess) = self.common_by_concon().and_then(|common| self.excess(&common)) {
                let sooner = "So in some run it breaks accuracy or consistency.";
                return Some(format!("{} {sooner}", excess.message));
            }
            let flaw =
                self.violation(Property::Consistency).map(|_| " But the nonfaulty cores differ.");
            return Some(format!(
                "ConCon's core holds nothing here that this one lacks.{}",
                flaw.unwrap_or_default()
            ));
        }
        let due = self.earliest_agreement();
        let rival = due.map_or("With ConCon nobody decides within this run".into(), |due| {
            format!("With ConCon all decide at time {due}")
        });
        let is_sooner = |it: &Decision| {
            !self.faulty().contains(it.process) && due.is_none_or(|due| it.time < due)
        };
        Some(match (self.decisions().iter().any(is_sooner), self.run.t + 2 <= self.run.n) {
            (true, true) => format!(
                "{rival}. This protocol is sooner, so in some run it must break agreement, validity, termination or simultaneity."
            ),
            (true, false) => format!(
                "{rival}. This protocol is sooner, and ConCon is optimal only for t ≤ n − 2."
            ),
            (false, _) if due.is_some() => {
                format!("{rival}, and here no nonfaulty process is later.")
            }
            (false, _) => format!("{rival}."),
        })
    }
}
