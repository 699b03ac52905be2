//! What a student can ask of a trace: why a process is known to be faulty, or a fact is in a core.

use corescope_model::notation::list;
use corescope_model::{Claim, Edge, Graph, Input, Node, Process, Time};

use crate::cores::Source;
use crate::trace::Trace;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// The process that is asked about.
    pub about: Process,
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Why `knowers` hold it to have failed after `start`. `listener` hears them a round later.
    Faulty { knowers: Source, listener: Option<Process>, start: Time },
    /// Which chain put its node at `time`, or its `claim` there, in the core of `holder`.
    Admitted { holder: Process, time: Time, claim: Option<Claim> },
}

/// A path to light on the grid: the news of a lost message, or else a chain of signatures.
#[derive(Clone, Debug, PartialEq)]
pub struct Evidence {
    pub lost: Option<Edge>,
    pub path: Vec<Node>,
}

impl Question {
    pub(crate) fn admitted(holder: Process, node: Node, claim: Option<Claim>) -> Self {
        Self { about: node.process, kind: Kind::Admitted { holder, time: node.time, claim } }
    }
}

impl Trace {
    /// The question of how `fact` got into the core of `holder`, where chains admit facts.
    pub fn admission(&self, holder: Process, fact: &Input) -> Option<Question> {
        let claim = Some(Claim::Value(fact.value.clone()));
        self.run().protocol.signs().then(|| Question::admitted(holder, fact.node, claim))
    }

    /// The question of how the core at `node` came to hold the conflict between `a` and `b`.
    pub fn conflict_admission(&self, node: Node, a: Process, b: Process) -> Option<Question> {
        self.signed()?.conflict_question(&self.execution, node, a, b)
    }

    /// The path that answers `question`, with a sentence that retells it.
    pub fn answer(&self, question: &Question) -> Option<(Evidence, String)> {
        match question.kind {
            Kind::Faulty { knowers, listener, start } => {
                self.expose(question.about, knowers, listener, start)
            }
            Kind::Admitted { holder, time, ref claim } => self.signed()?.explain(
                &self.execution,
                holder,
                question.about.at(time),
                claim.as_ref(),
            ),
        }
    }

    fn expose(
        &self,
        suspect: Process,
        knowers: Source,
        listener: Option<Process>,
        start: Time,
    ) -> Option<(Evidence, String)> {
        let execution = &self.execution;
        let knows = |node: Node| match start {
            Time::START => execution.suspicion.of(node).contains(suspect),
            _ => execution.accusers(suspect, start, node.time).contains(node.process),
        };
        let (lost, mut path) = news(&execution.graph, knows, knowers, suspect)?;
        let teller = path.last()?.process;
        let hears =
            |&to: &Process| execution.graph.heard(knowers.time.round_after(), to).contains(teller);
        path.extend(listener.filter(hears).map(|listener| listener.at(knowers.time + 1)));
        let Edge { round, from, to } = lost;
        let fault = if to == suspect { " by its own fault" } else { "" };
        let mut sentence = format!(
            "{to} missed the message of {from} in round {round}{fault}, so it knew that {suspect} is faulty."
        );
        let hops = path.windows(2).filter(|hop| hop[0].process != hop[1].process);
        let hops: Vec<String> =
            hops.map(|hop| format!("{} in round {}", hop[1].process, hop[1].time)).collect();
        if !hops.is_empty() {
            sentence += &format!(" The news reached {}.", list(hops));
        }
        Some((Evidence { lost: Some(lost), path }, sentence))
    }
}

/// The lost message from which the first of `knowers` to learn it knows that `suspect` is faulty,
/// and the nodes that carried word of it. `knows` says whether a node does.
fn news(
    graph: &Graph,
    knows: impl Fn(Node) -> bool,
    knowers: Source,
    suspect: Process,
) -> Option<(Edge, Vec<Node>)> {
    let first_to_know = |Source { group, time }: Source| {
        let since = |process: Process| {
            Time::START.through(time).rev().take_while(|&k| knows(process.at(k))).last()
        };
        group
            .iter()
            .filter_map(|process| Some((since(process)?, process)))
            .min()
            .map(|first| first.1.at(time))
    };
    let mut node = first_to_know(knowers)?;
    let mut path = vec![node];
    loop {
        let (round, to) = (node.time.round_before(), node.process);
        node = if knows(to.at(node.time - 1)) {
            to.at(node.time - 1)
        } else if graph.blamed_by(round, to).contains(suspect) {
            path.reverse();
            let from = if suspect == to { graph.unheeded(round, to).least()? } else { suspect };
            return Some((Edge { round, from, to }, path));
        } else {
            first_to_know(Source { group: graph.heard(round, to), time: node.time - 1 })?
        };
        path.push(node);
    }
}
