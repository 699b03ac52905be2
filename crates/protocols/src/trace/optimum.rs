//! A user's own protocol, set beside ConCon on the same failures.

use corescope_model::notation::count;
use corescope_model::{Node, Time};

use super::Trace;
use crate::catalogue::concon;
use crate::properties::{Property, Violation};
use crate::protocol::Protocol;
use crate::run::Edit;

impl Trace {
    /// ConCon on the same failures and inputs, under the models in which it is optimal.
    pub fn optimum(&self) -> Option<Self> {
        let concon = Protocol::named("concon").filter(|it| it.models.contains(&self.run.model))?;
        self.run.edited(&[Edit::Protocol(concon)]).ok().map(Self::new)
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

    /// How the whole run compares, in a sentence or two.
    pub fn standing(&self) -> Option<String> {
        self.completed().filter(|_| self.run.model.has_fixed_point())?;
        if let Some(late) = self.lateness() {
            return Some(late.message);
        }
        let (flaw, rival) = if self.keeps_core() {
            (
                self.violation(Property::Consistency),
                "ConCon's core holds nothing here that this one lacks".into(),
            )
        } else {
            let rival = self.earliest_agreement().map_or("With ConCon nobody decides within this run".into(), |due| {
                format!("With ConCon all decide at time {due}, and here no nonfaulty process is later")
            });
            (self.violation(Property::Simultaneity), rival)
        };
        let price = if self.keeps_core() {
            "the nonfaulty cores differ"
        } else {
            "they do not decide at one time"
        };
        Some(format!("{rival}.{}", flaw.map(|_| format!(" But {price}.")).unwrap_or_default()))
    }
}
