//! The answer to "which chain admitted this, and by what rule?".

use corescope_model::notation::list;
use corescope_model::{Claim, Conflicts, Node, Process, Time};

use super::chain::{Admission, Chain, Subject};
use super::{Signed, claims, thrifty};
use crate::execution::Execution;
use crate::question::{Evidence, Question};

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
        if thrifty::is_passive(&execution.run, self.rule, holder) {
            return format!("with the other chains due, over t = {} signers", execution.run.t);
        }
        (self.rule.verdict)(conflicts, execution.run.t, chain.signers)
    }

    pub(crate) fn conflict_question(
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

    /// The chain that first put `claim` at `node`, or the node itself, in the core of `holder`.
    pub(crate) fn explain(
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
        let (at, subject) = node.time.through(execution.run.end()).find_map(held)?;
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
}
