//! What a trace tells of a protocol that decides once, at a fixed time.

use corescope_model::notation::shown;
use corescope_model::{Edge, Node, Process, ProcessSet, Round, Time, TraitorMessage, names};
use itertools::Itertools;

use super::Trace;
use crate::cores::gather;
use crate::decision::Moment;
use crate::protocol::{Decider, Row};
use crate::run::Edit;

impl Trace {
    /// The state at `node`, for protocols that write it on the grid.
    pub fn label(&self, node: Node) -> Option<String> {
        self.outcome.states().filter(|_| node.time <= self.run.deadline())?.label(node)
    }

    /// What the sender of `edge` would say if it were honest, where that is short.
    pub fn truth(&self, edge: Edge) -> Option<String> {
        self.outcome.states().filter(|_| edge.round.end() <= self.run.deadline())?.sends(edge)
    }

    /// Those to whom `from` sends anything in `round`, be it lost or a lie. Where that is not known,
    /// as before Python has answered, it is everyone.
    pub fn recipients(&self, round: Round, from: Process) -> ProcessSet {
        let everyone = self.run.everyone();
        let by_protocol = match self.transcript() {
            Some(_) if self.run.has_crashed(from.at(round.start())) => ProcessSet::EMPTY,
            Some(transcript) => transcript.recipients(from.at(round.start())).unwrap_or(everyone),
            // A built-in protocol sends the same to all.
            None if self.decider().is_some()
                && self.truth(Edge { round, from, to: from }).is_none() =>
            {
                ProcessSet::EMPTY
            }
            None => return everyone,
        };
        let lies = self.run.lies.iter().filter(|lie| (lie.round, lie.from) == (round, from));
        lies.fold(by_protocol & everyone, |recipients, lie| recipients | lie.to)
    }

    /// Those who send anything to the process of `node` in the round before it, be it lost or a lie.
    pub fn senders(&self, Node { process, time }: Node) -> ProcessSet {
        let sends = |&from: &Process| self.recipients(time.round_before(), from).contains(process);
        self.run.everyone().iter().filter(sends).collect()
    }

    pub fn ledger(&self, time: Time) -> Vec<Row> {
        let time = time.min(self.run.deadline());
        self.outcome.states().map(|states| states.ledger(&self.execution, time)).unwrap_or_default()
    }

    /// The outcome in a sentence.
    pub(super) fn verdict(&self, decider: &dyn Decider) -> Moment {
        let (deadline, nonfaulty) = (self.run.deadline(), self.execution.nonfaulty());
        let Some(first) = self.decision(self.reference()) else {
            let sentence = format!("The run ends before time {deadline}, when they would decide.");
            return Moment { flag: None, baseline: None, sentence };
        };
        let made = self.decisions().iter().filter(|it| nonfaulty.contains(it.process));
        let camps = gather(made.map(|it| (&it.value, ProcessSet::only(it.process))));
        let (flag, mut sentence) = if camps.len() == 1 {
            (first.phrase(), format!("The nonfaulty {} at time {deadline}.", first.phrase()))
        } else {
            let camps =
                camps.iter().map(|(value, camp)| format!("{} at {}", shown(value), names(*camp)));
            ("split".into(), format!("The nonfaulty split: {}.", camps.take(4).join(", but ")))
        };
        if let Some(time) = decider.rival() {
            sentence += &format!(" Agreement on ConCon's core comes at time {time}.");
        }
        Moment { flag: Some((deadline, flag)), baseline: None, sentence }
    }

    /// Those whose initial values the protocol reads.
    pub fn starters(&self) -> ProcessSet {
        self.decider().map_or(self.run.everyone(), |decider| decider.starters(&self.execution))
    }

    /// What a click on `edge` does. A traitor goes from the truth to a lie, to silence, and back.
    pub fn click(&self, edge: Edge) -> Edit {
        if !self.run.model.has_traitors() {
            return Edit::Toggle(edge);
        }
        let message = match (self.run.lie_on(edge), self.truth(edge).as_deref()) {
            _ if self.graph().is_blocked(edge) => TraitorMessage::Truth,
            (Some(_), None) => TraitorMessage::Truth,
            (Some(_), _) => TraitorMessage::Silence,
            (None, _) if self.transcript().is_some() => {
                TraitorMessage::Lie(self.plausible_lie(edge).unwrap_or("1".into()))
            }
            (None, Some("1")) => TraitorMessage::Lie("0".into()),
            (None, _) => TraitorMessage::Lie("1".into()),
        };
        Edit::Say(edge, message)
    }
}
