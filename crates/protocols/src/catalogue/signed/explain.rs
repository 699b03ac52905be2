//! The answer to "which chain admitted this, and by what rule?".

use corescope_model::notation::list;
use corescope_model::{Claim, Conflicts, Execution, Input, Node, Process, Time};

use super::chain::{Admission, Chain, Subject};
use super::{Signed, claims, properties};
use crate::property::{Property, Violation};
use crate::protocol::Chains;
use crate::story::{Evidence, Question};

impl Signed {
    pub(super) fn content(&self, subject: Subject) -> (Node, Option<&Claim>) {
        match subject {
            Subject::Node(node) => (node, None),
            Subject::Claim(index) => (self.records[index].node, self.records[index].claim.as_ref()),
        }
    }

    pub(super) fn carries(
        &self,
        execution: &Execution,
        admission: &Admission,
        subject: Subject,
    ) -> bool {
        match (admission.subject, subject) {
            (Subject::Node(signer), Subject::Node(node)) if self.sent.is_none() => {
                execution.views.of(signer).contains(node)
            }
            (carried, _) => carried == subject,
        }
    }

    pub(super) fn verdict(
        &self,
        execution: &Execution,
        conflicts: &Conflicts,
        holder: Process,
        chain: Chain,
    ) -> String {
        if self.policy(&execution.env).is_passive(holder) {
            return format!("with the other chains due, over t = {} signers", execution.env.t);
        }
        (self.rule.verdict)(conflicts, execution.env.t, chain.signers)
    }
}

impl Chains for Signed {
    fn conflict_question(
        &self,
        execution: &Execution,
        at: Node,
        a: Process,
        b: Process,
    ) -> Option<Question> {
        let claims = [(a, b), (b, a)].into_iter();
        let (node, missed) =
            claims.filter_map(|(a, b)| Some((self.misses(execution, at, a, b)?, a))).min()?;
        Some(Question::admitted(at.process, node, Some(Claim::Missed(missed))))
    }

    fn explain(
        &self,
        execution: &Execution,
        holder: Process,
        node: Node,
        claim: Option<&Claim>,
    ) -> Option<(Evidence, String)> {
        let subjects = self.subjects(execution, node, claim);
        let held = |time: Time| {
            Some((
                holder.at(time),
                subjects.clone().find(|&it| self.has(execution, holder.at(time), it))?,
            ))
        };
        let (at, subject) = node.time.through(execution.env.end()).find_map(held)?;
        let (chain, conflicts) = self.passes(execution, at).into_iter().find_map(|pass| {
            let admission = match self.sent {
                Some(_) => self.pending(execution, at, subject)?,
                None => *pass.admissions.iter().find(|it| self.carries(execution, it, subject))?,
            };
            Some((admission.chain, pass.conflicts))
        })?;
        let sentence = format!(
            "At time {}, {holder} took in {}. Signed by {} from round {} on, it arrived at time {}: {}.",
            at.time,
            claims::describe(node, claim),
            list(chain.order()),
            chain.start.round_after(),
            chain.arrival(),
            self.verdict(execution, &conflicts, holder, chain)
        );
        Some((Evidence { lost: None, path: chain.path(holder) }, sentence))
    }

    fn holds_claim(&self, execution: &Execution, at: Node, node: Node, claim: &Claim) -> bool {
        self.subjects(execution, node, Some(claim)).any(|subject| self.has(execution, at, subject))
    }

    fn due(&self, execution: &Execution, at: Node, fact: &Input) -> Option<Time> {
        self.soonest(execution, at, fact).map(|admission| admission.chain.due(execution.env.t))
    }

    fn violation(&self, execution: &Execution, property: Property) -> Option<Violation> {
        properties::violation(execution, &self.records, property)
    }
}
