//! Terminating reliable broadcast in synchronous rounds, and consensus built on it, after the
//! textbook chapter "Agreement", section 15.3.

use corescope_model::notation::{count, shorten, shown};
use corescope_model::{Model, Node, Process, ProcessSet, Time, names};

use super::deciding::{Decider, Row, outcome};
use super::flood::Flood;
use super::{Goal, Protocol, t_plus_one};
use crate::action::Decision;
use crate::cell::Cell;
use crate::execution::Execution;
use crate::options::DEFAULT;
use crate::story::{Beat, Line, Mark, Story, Tone, Weight};

pub(crate) const SENDER_FAULTY: &str = "sender faulty";

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "trb",
    title: "Broadcast (TRB)",
    summary: "All deliver the sender's value, or all deliver “sender faulty”.",
    models: &[Model::Crash],
    pseudocode: &[
        Line { tone: Tone::View, code: "the sender starts with its value" },
        Line { tone: Tone::View, code: "if I have just got the value, relay it to all" },
        Line { tone: Tone::Good, code: "keep the value if it arrives" },
        Line { tone: Tone::Core, code: "at time t + 1, deliver it, or else “sender faulty”" },
    ],
    unmet_precondition: |_| None,
    goal: Goal::Broadcast,
    delay: t_plus_one,
    execute: |execution| {
        outcome(execution, Trb(Flood::new(execution, ProcessSet::only(execution.run.sender()))))
    },
};

const REDUCTION: Line =
    Line { tone: Tone::Core, code: "decide what I deliver, or 0 for “sender faulty”" };

struct Trb(Flood);

impl Trb {
    fn held(&self, node: Node) -> Option<&str> {
        self.0.known(node).next()
    }

    fn holding(&self, node: Node) -> String {
        self.held(node).map_or("nothing".into(), shown)
    }

    fn round(&self, execution: &Execution, node: Node) -> Vec<Beat> {
        let me = node.process;
        let tellers = self.0.news(execution, node).1;
        let sentence = match (self.held(node), tellers) {
            (None, _) => format!("The value has not reached {me}."),
            (_, ProcessSet::EMPTY) => format!("{me} has the value already."),
            (Some(value), _) => format!("{me} gets {} from {}.", shown(value), names(tellers)),
        };
        self.0.round(execution, node, format!("has {}", self.holding(node)), sentence)
    }

    fn delivery(&self, node: Node) -> Beat {
        let me = node.process;
        let sentence = match self.held(node) {
            Some(value) => format!("Time is up, and {me} delivers {}.", shown(value)),
            None => format!(
                "A nonfaulty sender would have reached {me} long ago, so it delivers “{SENDER_FAULTY}”."
            ),
        };
        Beat::new(
            3,
            format!("deliver {}", shown(self.held(node).unwrap_or(SENDER_FAULTY))),
            sentence,
            Vec::new(),
        )
    }
}

impl Decider for Trb {
    fn label(&self, node: Node) -> String {
        self.held(node).map_or("–".into(), |value| shorten(value, 12))
    }

    fn sends(&self, node: Node) -> Option<String> {
        self.0.sends(node)
    }

    fn decision(&self, execution: &Execution, process: Process) -> Decision {
        let time = execution.run.deadline();
        let (verb, fallback) = if execution.run.options.consensus {
            ("decide", DEFAULT)
        } else {
            ("deliver", SENDER_FAULTY)
        };
        Decision {
            process,
            time,
            value: self.held(process.at(time)).unwrap_or(fallback).into(),
            verb,
        }
    }

    fn describe(&self, _: &Execution, node: Node, cell: &mut Cell) {
        self.0.describe(node, cell);
    }

    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row> {
        self.0.ledger(execution, time, "Has", |node| self.holding(node))
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        let (run, me, sender) = (&execution.run, node.process, execution.run.sender());
        let sentence =
            format!("Only the sender, {sender}, has the value {}.", shown(run.initial(sender)));
        let mut story = Story::new(
            PROTOCOL.pseudocode,
            Beat::new(0, format!("has {}", self.holding(node)), sentence, Vec::new()),
        );
        let label = format!("t + 1 = {}", count(run.t + 1, "round"));
        story.backdrop = vec![Mark::Bar {
            from: Time::START,
            to: run.deadline(),
            row: 1,
            weight: Weight::Standing,
            label,
        }];
        story.lane = ("Time of delivery".into(), "");
        story.bindings = format!("the sender is {sender}, and t = {}", run.t);
        story.pseudocode.extend(run.options.consensus.then_some(REDUCTION));
        if node.time > Time::START {
            story.beats = self.round(execution, node);
        }
        if node.time == run.deadline() {
            story.beats.push(self.delivery(node));
            if run.options.consensus {
                let decision = self.decision(execution, me);
                let sentence = format!(
                    "{me} decides {}. They deliver alike, so they decide alike, though perhaps on a value that nobody had.",
                    shown(&decision.value)
                );
                story.beats.push(Beat::new(4, decision.deed(), sentence, Vec::new()));
            }
        }
        story
    }
}
