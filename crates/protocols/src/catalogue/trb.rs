//! Terminating reliable broadcast in synchronous rounds, and consensus built on it, after the
//! textbook chapter "Agreement", section 15.3.

use corescope_model::notation::{count, shorten, shown};
use corescope_model::{Environment, Execution, Model, Node, Process, ProcessSet, Time, names};

use super::credits;
use super::flood::{Flood, Words};
use crate::decision::{DEFAULT, Decision, initial};
use crate::properties::{Judge, Property, Violation};
use crate::protocol::{Decider, Kind, Protocol, Setting, StateSpace, States};
use crate::story::{Beat, Line, Mark, Story, Tone, Weight};

pub(super) const SENDER_FAULTY: &str = "sender faulty";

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
        Trb::new(execution, options.process(SENDER.key), options.has(CONSENSUS.key))
            .outcome(execution)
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
        off: ["broadcast", "Broadcast", "Deliver the sender's value."],
        on: ["consensus", "Consensus", "Decide what is delivered, or 0 if the sender is faulty."],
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
            .any(|process| trb.decision(process.at(self.flood.deadline)).value == value)
    }
}

impl Decider for Trb {
    fn states(&self) -> &dyn States {
        &self.flood
    }

    fn starters(&self, execution: &Execution) -> ProcessSet {
        if self.consensus { execution.env.everyone() } else { ProcessSet::only(self.sender) }
    }

    fn decision(&self, node: Node) -> Decision {
        let (verb, fallback) =
            if self.consensus { ("decide", DEFAULT) } else { ("deliver", SENDER_FAULTY) };
        Decision::new(node, verb, self.held(node).unwrap_or(fallback))
    }

    fn violations(&self, judge: &Judge) -> Vec<(Property, Option<Violation>)> {
        let (env, sender) = (&judge.execution.env, self.sender);
        if self.consensus {
            let never = ["0", "1"].into_iter().find(|value| !self.is_possible(env, value));
            let trivial = never.map(|value| {
                judge.at(sender, format!("{value} is not decided even if all start with it."))
            });
            return [
                judge.consensus(judge.usual_voters()),
                vec![(Property::Nontriviality, trivial)],
            ]
            .concat();
        }
        let sent = initial(env, sender);
        let twice = judge
            .deciding(|times| times > 1)
            .map(|it| judge.at(it, format!("{it} delivers twice.")));
        let made_up =
            judge.outside(&[sent, SENDER_FAULTY], format!("The sender had {}", shown(sent)));
        [judge.consensus(judge.sole_voter(sender)), vec![(Property::Integrity, twice.or(made_up))]]
            .concat()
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
            let decision = self.decision(node);
            let sentence = format!(
                "{me} decides {}. Those who deliver alike decide alike, though perhaps on a value that nobody had.",
                shown(&decision.value)
            );
            story.beats.push(Beat::new(4, decision.phrase(), sentence, Vec::new()));
        }
        story
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_wrong_delivery_breaks_its_property() {
        use Property::{Agreement, Integrity, Termination, Validity};
        let mut env = Environment::new(3, 1, 2, Model::Crash);
        let sender = Process::at_index(0);
        env.add_input(sender.at(Time::START), "m");
        let execution = Execution::new(env);
        let broken = |delivered: &[&str]| {
            let decision = |(index, value): (usize, &&str)| {
                Decision::new(Process::at_index(index % 3).at(Time(2)), "deliver", value)
            };
            let decided: Vec<_> = delivered.iter().enumerate().map(decision).collect();
            let judge = Judge::new(&execution, Time(2), &decided);
            let found = Trb::new(&execution, sender, false).violations(&judge);
            found.into_iter().filter(|it| it.1.is_some()).map(|it| it.0).collect::<Vec<_>>()
        };
        assert_eq!(broken(&["m"; 3]), []);
        assert_eq!(broken(&["m"; 2]), [Termination]);
        assert_eq!(broken(&["m"; 4]), [Integrity]);
        assert_eq!(broken(&["x"; 3]), [Validity, Integrity]);
        assert_eq!(broken(&["sender faulty"; 3]), [Validity]);
        assert_eq!(broken(&["m", "m", "sender faulty"]), [Agreement, Validity]);
    }
}
