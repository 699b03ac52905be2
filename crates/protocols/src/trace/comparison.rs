//! Two protocols on the same blocked edges, or two runs.

use corescope_model::notation::count;
use corescope_model::{Cut, Edge, Lie, Node, Process, ProcessSet, Round, Time};

use super::Trace;
use crate::story::{Mark, Story};

/// No picture shows more rounds than this on either side of the selected time.
const IN_SIGHT: i32 = 60;

impl Trace {
    /// The title of the protocol, and of the model too if `other` has another.
    pub fn title_beside(&self, other: &Self) -> String {
        let (ours, theirs) = (&self.run, &other.run);
        if ours.model == theirs.model {
            ours.protocol.title.into()
        } else {
            format!("{} ({})", ours.protocol.title, ours.model.title().to_lowercase())
        }
    }

    /// One beat that lays the core of `rival` at `node` over this one's.
    pub fn compare(&self, rival: &Self, node: Node) -> Story {
        self.overlay(rival.core(node), node, &self.title_beside(rival), &rival.title_beside(self))
    }

    fn overlay(&self, theirs: &Cut, node: Node, us: &str, them: &str) -> Story {
        let ours = self.core(node);
        let nodes = |amount: usize| count(amount, "node");
        let verdict = match (ours.excess(theirs), theirs.excess(ours)) {
            (0, 0) => format!("{us} and {them} give the same core"),
            (more, 0) => format!("{us} holds {} more than {them}", nodes(more)),
            (0, fewer) => format!("{them} holds {} more than {us}", nodes(fewer)),
            (more, fewer) => {
                format!("{us} holds {} that {them} lacks, and lacks {fewer}", nodes(more))
            }
        };
        let from = self.core(node.process.at((node.time - 1).max(Time::START))).clone();
        let marks = vec![
            Mark::Core { from, to: ours.clone() },
            Mark::Difference { ours: ours.clone(), theirs: theirs.clone() },
        ];
        Story::still(format!("For {node}, {verdict}."), marks)
    }

    /// One beat that marks where another run differs: in its messages, and in its core at `node`.
    pub fn against(&self, other: &Self, node: Node) -> Story {
        let mut story = if !other.run.has(node) {
            Story::still(format!("The other run has no {node}."), Vec::new())
        } else if other.run.program().is_some() || self.keeps_core() && self.run.program().is_some()
        {
            Story::still("Only the messages of the two runs are compared here.".into(), Vec::new())
        } else if self.run.protocol.decides || other.run.protocol.decides {
            let outcome = |trace: &Self| {
                trace.decision(node.process).map_or("no decision".into(), |it| it.phrase())
            };
            let (me, ours, theirs) = (node.process, outcome(self), outcome(other));
            Story::still(
                format!("The outcome for {me} is “{ours}” here, and “{theirs}” in the other run."),
                Vec::new(),
            )
        } else {
            self.overlay(&self.fitted(other, node), node, "this run", "the other")
        };
        let changed = self.changes(other, node.time - IN_SIGHT, node.time + IN_SIGHT);
        story.backdrop.push(Mark::Changed(changed.collect()));
        story
    }

    /// The core of `other` at `node`, on this run's processes.
    fn fitted(&self, other: &Self, node: Node) -> Cut {
        let has = |process: Process| other.run.everyone().contains(process);
        Cut::from_fn(
            self.run.n,
            |it| if has(it) { other.core(node).latest(it) } else { Time::NONE },
        )
    }

    /// The times of both runs at which `process` has another core in each.
    pub fn differing_cores(&self, other: &Self, process: Process) -> Vec<Time> {
        let differs = |node| other.run.has(node) && *self.core(node) != self.fitted(other, node);
        self.run.times().filter(|&time| differs(process.at(time))).collect()
    }

    /// The messages of both runs, between two times, that are blocked or false in only one.
    pub fn changes(&self, other: &Self, first: Time, last: Time) -> impl Iterator<Item = Edge> {
        let both = self.run.everyone() & other.run.everyone();
        let last = last.min(self.run.end()).min(other.run.end());
        let rounds = first.max(Time::START).round_after().through(last.round_before());
        let sent = rounds.flat_map(move |round| both.iter().map(move |from| (round, from)));
        sent.flat_map(move |(round, from)| {
            let (ours, theirs) = (self.graph().lost(round, from), other.graph().lost(round, from));
            let misled = self.misled(other, round, from) | other.misled(self, round, from);
            let receivers = ((ours - theirs) | (theirs - ours) | misled) & both;
            receivers.iter().map(move |to| Edge { round, from, to })
        })
    }

    /// Those whom `from` tells a lie in `round` that it does not tell them in `other`.
    fn misled(&self, other: &Self, round: Round, from: Process) -> ProcessSet {
        let there = |lie: &Lie| {
            let same = other
                .lies(round, from)
                .iter()
                .filter(|it| (it.node(), &it.claim) == (lie.node(), &lie.claim));
            same.fold(ProcessSet::EMPTY, |told, it| told | it.to)
        };
        self.lies(round, from)
            .iter()
            .fold(ProcessSet::EMPTY, |misled, lie| misled | (lie.to - there(lie)))
    }

    fn lies(&self, round: Round, from: Process) -> &[Lie] {
        let lies = &self.run.lies;
        let lies = &lies[lies.partition_point(|lie| (lie.round, lie.from) < (round, from))..];
        &lies[..lies.partition_point(|lie| (lie.round, lie.from) == (round, from))]
    }
}
