//! What a trace tells of one node.

use corescope_model::{Node, Process, Round, Time};

use super::{Trace, choosing};
use crate::catalogue::{concon, fixed_point};
use crate::story::{Beat, Line, Mark, Story, Taught, Tone};

impl Trace {
    /// How the process of `node` spends the round that ends there.
    pub fn story(&self, node: Node) -> Story {
        self.told(node, Taught::ALL)
    }

    /// The same, for a student who is part of the way through the course.
    pub fn told(&self, node: Node, taught: Taught) -> Story {
        let mut story = self.in_full(node);
        if !taught.critical && !self.run.protocol.decides {
            story = story.abridged(taught);
        }
        if !taught.horizon {
            (story.lane, story.backdrop) = Default::default();
        }
        let spoiled =
            self.run.each_round().filter(|&round| taught.spoiled && self.is_spoiled(round));
        story.backdrop.extend(spoiled.map(Mark::Spoiled));
        let grows =
            |beat: &&mut Beat| beat.marks.iter().any(|mark| matches!(mark, Mark::Core { .. }));
        if let Some((other, beat)) = self.dissenter(node).zip(story.beats.iter_mut().rfind(grows)) {
            let (ours, theirs) = (self.core(node).clone(), self.core(other.at(node.time)).clone());
            beat.sentence += &format!(
                " But the core of {other} is {}.",
                if theirs.is_empty() { "empty" } else { "the grey one" }
            );
            beat.marks.push(Mark::Difference { ours, theirs });
        }
        story
    }

    /// A nonfaulty process that has another core than the nonfaulty one of `node`.
    pub fn dissenter(&self, node: Node) -> Option<Process> {
        let nonfaulty = self.execution.nonfaulty();
        let differs = |other: &Process| self.core(other.at(node.time)) != self.core(node);
        nonfaulty.iter().find(differs).filter(|_| nonfaulty.contains(node.process))
    }

    pub fn is_spoiled(&self, round: Round) -> bool {
        concon::is_spoiled(&self.execution, round)
    }

    fn in_full(&self, node: Node) -> Story {
        let deadline = self.run.deadline();
        if self.run.protocol.decides && node.time > deadline {
            let mut story = self.in_full(node.process.at(deadline));
            story.beats.drain(..story.beats.len() - 1);
            story.beats[0].sentence =
                format!("The protocol ended at time {deadline}, and nothing more is sent.");
            return story;
        }
        let mut story = self.caveated(node, self.outcome.story(&self.execution, node));
        if let Some(action) = self.run.action {
            let line = story.pseudocode.len();
            story.pseudocode.push(Line { tone: Tone::View, code: action.rule() });
            let now = self.decision(node.process).filter(|decision| decision.time == node.time);
            story.beats.extend(now.map(|decision| self.acting(line, action, decision)));
        }
        if let Some(choice) = self.run.choice() {
            story.beats.extend(self.choosing(story.pseudocode.len(), choice, node));
            story.pseudocode.push(choosing::RULE);
        }
        story
    }

    /// The fixed-point construction from `node`, set against ConCon's core.
    pub fn walk(&self, node: Node) -> Story {
        self.caveated(node, fixed_point::story::walk(&self.execution, node))
    }

    fn caveated(&self, node: Node, mut story: Story) -> Story {
        if self.is_unreliable(node.process) && node.time > Time::START {
            let beat = story.last_beat();
            beat.working += " (unreliable)";
            beat.sentence +=
                &format!(" Unreliable: the faulty {} may lack these views.", node.process);
        }
        story
    }
}
