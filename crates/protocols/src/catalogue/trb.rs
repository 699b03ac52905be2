//! Terminating reliable broadcast in synchronous rounds, and consensus built on it, after the
//! textbook chapter "Agreement", section 15.3.

use corescope_model::notation::{count, shorten, shown};
use corescope_model::{Environment, Execution, Model, Node, Process, ProcessSet, Time, names};

use super::credits;
use super::flood::{Flood, Words};
use crate::decision::{DEFAULT, Decision, Problem, SENDER_FAULTY, Voters, initial};
use crate::property::{Property, Violation};
use crate::protocol::{Kind, Position, Protocol, Setting, StateSpace, States, TakesSteps};
use crate::story::{Beat, Line, Mark, Story, Tone, Weight};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "trb",
    title: "Broadcast (TRB)",
    summary: "All deliver the sender's value, or all deliver “sender faulty”.",
    credit: credits::TRB,
    models: &[Model::Crash],
    pseudocode: &[
        Line { tone: Tone::View, code: "the sender starts with its value" },
        Line { tone: Tone::View, code: "if I have just got the value, relay it to all" },
        Line { tone: Tone::Good, code: "keep the value if it arrives" },
        Line { tone: Tone::Core, code: "at time t + 1, deliver it, or else “sender faulty”" },
    ],
    options: &[SENDER, CONSENSUS],
    columns: &["values"],
    // A crashed sender makes all decide 0, whatever they started with.
    waives: |_, options| if options.has(CONSENSUS.key) { &[Property::Validity] } else { &[] },
    state_space: |options| {
        Some(StateSpace::Flooding { sender: Some(options.process(SENDER.key)), resend: false })
    },
    ..Protocol::deciding(|execution, options| {
        Box::new(Trb::new(execution, options.process(SENDER.key), options.has(CONSENSUS.key)))
    })
};

const REDUCTION: Line =
    Line { tone: Tone::Core, code: "decide what I deliver, or 0 for “sender faulty”" };

pub(super) const SENDER: Setting = Setting {
    key: "sender",
    kind: Kind::Process { label: "Sender" },
    changed: |_, options| format!("Now {} is the sender.", options.process(SENDER.key)),
};

const CONSENSUS: Setting = Setting {
    key: "consensus",
    kind: Kind::Switch {
        label: "Used for",
        off: Position {
            name: "broadcast",
            title: "Broadcast",
            summary: "Deliver the sender's value.",
        },
        on: Position {
            name: "consensus",
            title: "Consensus",
            summary: "Decide what is delivered, or 0 if the sender is faulty.",
        },
    },
    changed: |_, options| match options.has(CONSENSUS.key) {
        true => "Now the broadcast is used for consensus.".into(),
        false => "Now it is a plain broadcast.".into(),
    },
};

struct Trb {
    flood: Flood,
    sender: Process,
    consensus: bool,
}

impl Trb {
    fn new(execution: &Execution, sender: Process, consensus: bool) -> Self {
        let words = Words {
            row: "Has",
            working: "has",
            in_full: |held| held.first().map_or("nothing".into(), |value| shown(value)),
            on_grid: |held| held.first().map_or("–".into(), |value| shorten(value, 12)),
        };
        let deadline = Time(execution.env.t as i32 + 1);
        let flood = Flood::new(execution, ProcessSet::only(sender), false, deadline, words);
        Self { flood, sender, consensus }
    }

    fn held(&self, node: Node) -> Option<&str> {
        self.flood.known(node).pop()
    }

    fn delivery(&self, node: Node) -> Beat {
        let (me, value) = (node.process, shown(self.held(node).unwrap_or(SENDER_FAULTY)));
        let sentence = match self.held(node) {
            Some(_) => format!("Time is up, and {me} delivers {value}."),
            None => format!(
                "A nonfaulty sender would have reached {me} long ago, so it delivers {value}."
            ),
        };
        Beat::new(3, format!("deliver {value}"), sentence, Vec::new())
    }

    /// Whether `value` is decided when all start with it and nothing fails.
    fn is_possible(&self, env: &Environment, value: &str) -> bool {
        let mut calm = Environment::new(env.n, env.t, env.t + 1, env.model);
        env.everyone().iter().for_each(|process| calm.add_input(process.at(Time::START), value));
        let trb = Self::new(&Execution::new(calm), self.sender, true);
        env.everyone()
            .iter()
            .any(|process| trb.decide(process.at(self.flood.deadline)).value == value)
    }

    fn decide(&self, node: Node) -> Decision {
        let (verb, fallback) =
            if self.consensus { ("decide", DEFAULT) } else { ("deliver", SENDER_FAULTY) };
        Decision::new(node, verb, self.held(node).unwrap_or(fallback))
    }
}

impl TakesSteps for Trb {
    fn states(&self) -> &dyn States {
        &self.flood
    }

    fn decision(&self, last: Node) -> Option<Decision> {
        Some(self.decide(last))
    }

    fn properties(&self) -> Vec<Property> {
        let extra = if self.consensus { Property::Nontriviality } else { Property::Integrity };
        [&Property::OF_CONSENSUS[..], &[extra]].concat()
    }

    fn problem(&self, execution: &Execution, deadline: Time) -> Problem {
        let voters = if self.consensus { Voters::Everyone } else { Voters::Sender(self.sender) };
        Problem::new(execution, voters, deadline)
    }

    /// Nontriviality is about other runs than this one.
    fn violation(&self, execution: &Execution, property: Property) -> Option<Violation> {
        if property != Property::Nontriviality {
            return None;
        }
        let never =
            ["0", "1"].into_iter().find(|value| !self.is_possible(&execution.env, value))?;
        let message = format!("{never} is not decided even if all start with it.");
        Some(Violation::at(self.sender.at(self.flood.deadline), message))
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        let (env, me, sender) = (&execution.env, node.process, self.sender);
        let start =
            format!("Only the sender, {sender}, has the value {}.", shown(initial(env, sender)));
        let receiving = |new: &[&str], tellers| match (self.held(node), new) {
            (None, _) => format!("The value has not reached {me}."),
            (_, []) => format!("{me} has the value already."),
            (Some(value), _) => format!("{me} gets {} from {}.", shown(value), names(tellers)),
        };
        let mut story = self.flood.story(execution, node, PROTOCOL.pseudocode, start, receiving);
        let (to, label) = (self.flood.deadline, format!("t + 1 = {}", count(env.t + 1, "round")));
        story.backdrop =
            vec![Mark::Bar { from: Time::START, to, row: 1, weight: Weight::Standing, label }];
        story.lane = ("Time of delivery".into(), "");
        story.bindings = format!("the sender is {sender}, and t = {}", env.t);
        story.pseudocode.extend(self.consensus.then_some(REDUCTION));
        if node.time == to {
            story.beats.push(self.delivery(node));
        }
        if node.time == to && self.consensus {
            let decision = self.decide(node);
            let sentence = format!(
                "{me} decides {}. Those who deliver alike decide alike, though perhaps on a value that nobody had.",
                shown(&decision.value)
            );
            story.beats.push(Beat::new(4, decision.phrase(), sentence, Vec::new()));
        }
        story
    }
}
