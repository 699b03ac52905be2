//! FloodSet, from the textbook chapter "Agreement", figure 15.3.

use std::sync::OnceLock;

use corescope_model::notation::{count, shown};
use corescope_model::{Model, Node, Process, Time, names};

use super::deciding::{Decider, Row, braces, outcome};
use super::flood::Flood;
use super::{Goal, Protocol, concon};
use crate::action::Decision;
use crate::cell::Cell;
use crate::edit::Edit;
use crate::execution::Execution;
use crate::run::Run;
use crate::story::{Beat, Line, Mark, Story, Tone, Weight};
use crate::trace::Trace;

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "floodset",
    title: "FloodSet",
    summary: "Pass values on. After t + 1 rounds, decide the least.",
    models: &[Model::Crash, Model::SendOmission],
    pseudocode: &[
        Line { tone: Tone::View, code: "V ← {my initial value}" },
        Line { tone: Tone::View, code: "send the values of V that I have not sent yet" },
        Line { tone: Tone::Good, code: "V ← V ∪ the values received" },
        Line { tone: Tone::Core, code: "after the last round, decide the least of V" },
    ],
    unmet_precondition,
    goal: Goal::Consensus,
    delay: |run| run.options.decide_after.unwrap_or(run.t + 1),
    execute: |execution| {
        outcome(
            execution,
            FloodSet {
                flood: Flood::new(execution, execution.run.everyone()),
                concon: OnceLock::new(),
            },
        )
    },
};

fn unmet_precondition(run: &Run) -> Option<String> {
    match run.options.decide_after.filter(|&rounds| rounds <= run.t) {
        Some(rounds) => Some(format!("t + 1 = {}, but here it decides after {rounds}", count(run.t + 1, "round"))),
        None => run.options.resend.then(|| {
            "that each value is sent once (resending is harmless under crashes, but not under omissions)".into()
        }),
    }
}

struct FloodSet {
    flood: Flood,
    concon: OnceLock<Option<Time>>,
}

impl FloodSet {
    fn set(&self, node: Node) -> String {
        braces(self.flood.known(node))
    }

    /// Both protocols' times, as bars.
    fn race(&self, execution: &Execution) -> Vec<Mark> {
        let bar = |row, weight, name: &str, to: Time| Mark::Bar {
            from: Time::START,
            to,
            row,
            weight,
            label: format!("{name}: {}", count(to.index(), "round")),
        };
        let theirs = self.rival(execution).map(|time| bar(2, Weight::Current, "ConCon", time));
        [bar(1, Weight::Standing, "FloodSet", execution.run.deadline())]
            .into_iter()
            .chain(theirs)
            .collect()
    }

    fn round(&self, execution: &Execution, node: Node) -> Vec<Beat> {
        let me = node.process;
        let (new, tellers) = self.flood.news(execution, node);
        let sentence = match new {
            0 => format!("{me} hears nothing new, so V stays {}.", self.set(node)),
            _ => {
                format!("{me} learns {} from {}.", braces(self.flood.members(new)), names(tellers))
            }
        };
        self.flood.round(execution, node, format!("V = {}", self.set(node)), sentence)
    }
}

impl Decider for FloodSet {
    fn label(&self, node: Node) -> String {
        self.set(node)
    }

    fn sends(&self, node: Node) -> Option<String> {
        self.flood.sends(node)
    }

    fn decision(&self, execution: &Execution, process: Process) -> Decision {
        let time = execution.run.deadline();
        let least =
            self.flood.known(process.at(time)).next().expect("V holds the process's own value");
        Decision { process, time, value: least.into(), verb: "decide" }
    }

    fn describe(&self, _: &Execution, node: Node, cell: &mut Cell) {
        self.flood.describe(node, cell);
    }

    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row> {
        self.flood.ledger(execution, time, "V", |node| self.set(node))
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        let (run, me) = (&execution.run, node.process);
        let sentence =
            format!("{me} starts with {}, and knows no other value.", shown(run.initial(me)));
        let start =
            Beat::new(0, format!("V = {}", self.set(me.at(Time::START))), sentence, Vec::new());
        let mut story = Story::new(PROTOCOL.pseudocode, start);
        (story.lane, story.backdrop) = (("Time of deciding".into(), ""), self.race(execution));
        story.bindings = format!("the last round is {}", run.deadline());
        if run.options.resend {
            story.pseudocode[1].code = "send all of V";
        }
        if node.time > Time::START {
            story.beats = self.round(execution, node);
        }
        if node.time == run.deadline() {
            let decision = self.decision(execution, me);
            let sentence = format!(
                "That was the last round, so {me} decides {}, the least of {}.",
                shown(&decision.value),
                self.set(node)
            );
            story.beats.push(Beat::new(3, decision.deed(), sentence, Vec::new()));
        }
        story
    }

    fn rival(&self, execution: &Execution) -> Option<Time> {
        *self.concon.get_or_init(|| {
            let run = &execution.run;
            let edits =
                [Edit::Protocol(&concon::PROTOCOL), Edit::Rounds(run.rounds().min(run.t + 1))];
            let trace = Trace::new(run.edited(&edits).ok()?);
            trace.run().times().find(|&time| !trace.shared_core(time).is_empty())
        })
    }
}
