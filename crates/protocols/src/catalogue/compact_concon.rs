//! ConCon with small messages and bounded state, as sketched at the end of section 3 of Mizrahi
//! and Moses, "Continuous Consensus via Common Knowledge". This file is the network.

mod machine;

use corescope_model::notation::count;
use corescope_model::{Environment, Execution, Input, Model, Node, ProcessSet, Time};

use super::concon;
use super::core_events::{CoreEvents, events_at, input};
use super::credits;
use crate::cores::{Cores, Source, gather};
use crate::protocol::{
    Cell, Contents, Datum, Detail, KeepsCores, Part, Protocol, Traffic, event_bits, events_part,
};
use crate::story::{Line, Story, Tone};
use machine::{Entry, Machine, Message};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "compact-concon",
    title: "Compact ConCon",
    summary: "ConCon's cores from messages of n bits and the fresh events.",
    credit: credits::CONCON,
    models: &[Model::SendOmission, Model::Crash],
    pseudocode: &[
        Line {
            tone: Tone::View,
            code: "send my faulty set, and each event until all of G have told it to me",
        },
        Line { tone: Tone::Good, code: "G(k) ← those never silent or reported" },
        Line { tone: Tone::Bad, code: "B(k) ← the union of the sets that G(k) sent" },
        Line { tone: Tone::Horizon, code: "Estimated[k + 1 + t − |B(k)|] ← k" },
        Line {
            tone: Tone::Core,
            code: "c ← Estimated[k + 1]\ncore ← the events G(c) had told by round c + 1",
        },
    ],
    columns: &["good", "bad", "horizon", "critical", "message"],
    details: &[Detail::Walk, Detail::Traffic],
    ..Protocol::keeping_cores(|execution, _| Box::new(Compact::new(execution, |_| {})))
};

/// What was seen of a machine at one node.
#[derive(Clone, PartialEq)]
struct Sight {
    sent: Message,
    /// The round that ended here.
    entry: Option<Entry>,
    source: Source,
}

struct Compact {
    /// By time. Most machines are alike, so each sight is kept once, with all who gave it.
    sights: Vec<Vec<(Sight, ProcessSet)>>,
    core_events: CoreEvents,
    cores: Cores,
}

impl Compact {
    /// `watch` sees each machine after each round.
    fn new(execution: &Execution, mut watch: impl FnMut(&Machine)) -> Self {
        let env = &execution.env;
        let mut machines: Vec<Machine> =
            (0..env.n).map(|_| Machine::new(env.everyone(), env.t)).collect();
        let mut core_events = CoreEvents::new(env.n);
        let (mut sights, mut last) = (Vec::new(), None::<Vec<Sight>>);
        for time in env.times() {
            let step = |(me, machine): (_, &mut Machine)| {
                let entry = last.as_ref().map(|before| {
                    let heard = execution.graph.heard(time.round_before(), me).iter();
                    let inbox = heard.map(|sender| (sender, &before[sender.index()].sent));
                    machine.receive(inbox, |event| core_events.flip(me, event, time))
                });
                events_at(env, me.at(time))
                    .for_each(|event| machine.learn(event, ProcessSet::EMPTY));
                watch(machine);
                Sight { sent: machine.send(), entry, source: machine.source() }
            };
            let column: Vec<_> = env.everyone().iter().zip(&mut machines).map(step).collect();
            let alike = gather(column.iter().zip(env.everyone().iter().map(ProcessSet::only)));
            sights.push(alike.into_iter().map(|(sight, all)| (sight.clone(), all)).collect());
            last = Some(column);
        }
        let mut compact =
            Self { sights, core_events: core_events.sorted(), cores: Cores::default() };
        compact.cores = Cores::from_sources(execution, |node| compact.sight(node).source);
        compact
    }

    fn sight(&self, node: Node) -> &Sight {
        let mut alike = self.sights[node.time.index()].iter();
        &alike.find(|(_, all)| all.contains(node.process)).expect("every process has a sight").0
    }

    fn bits(&self, env: &Environment, node: Node) -> u64 {
        let events = self.sight(node).sent.events.iter();
        env.n as u64 + events.map(|&event| event_bits(env, input(env, event))).sum::<u64>()
    }
}

impl KeepsCores for Compact {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn holds(&self, execution: &Execution, node: Node, input: &Input) -> bool {
        self.sight(node).source.time != Time::NONE
            && self.core_events.holds(&execution.env, node, input)
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let env = &execution.env;
        cell.put("critical", Datum::Time(self.sight(node).source.time));
        if node.time < env.end()
            && let Some(entry) = self.sight(node.process.at(node.time + 1)).entry
        {
            concon::describe_sets(cell, entry.good, entry.bad, entry.horizon);
        }
        cell.put("inputs", Datum::Inputs(self.held(execution, node)));
    }

    /// The machines find the same G, B and horizons as ConCon, so they share its beats.
    fn story(&self, execution: &Execution, node: Node) -> Story {
        let (env, me) = (&execution.env, node.process);
        let horizons =
            env.times().filter_map(|time| self.sight(me.at(time)).entry).map(|entry| entry.horizon);
        let local = concon::Local::with_horizons(env, me, horizons.collect());
        let mut story = concon::story::tell(execution, &local, node);
        story.pseudocode = PROTOCOL.pseudocode.to_vec();
        if node.time > Time::START {
            let tail = me.at(node.time - 1);
            let Message { faulty, events } = &self.sight(tail).sent;
            let summary = format!("{faulty} and {}", count(events.len(), "event"));
            story.beats[0].retell(execution, node, &summary, self.bits(env, tail));
        }
        story
    }

    fn message(&self, execution: &Execution, node: Node) -> Option<Contents> {
        let (env, message) = (&execution.env, &self.sight(node).sent);
        let faulty = Part { name: "faulty", text: message.faulty.to_string() };
        let events = events_part(message.events.iter().map(|&event| input(env, event)));
        Some(Contents { size: self.bits(env, node), parts: vec![faulty, events] })
    }

    fn traffic(&self, execution: &Execution) -> Option<Traffic> {
        Some(Traffic::in_bits(execution, |node| self.bits(&execution.env, node)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn state_does_not_grow_over_2000_rounds() {
        let mut env = Environment::new(6, 3, 2000, Model::SendOmission);
        env.randomise(5, |_| true);
        // The nonfaulty get an input each round. A silent process would hoard its own for ever.
        let source = env.reference(env.faulty());
        env.times().for_each(|time| env.add_input(source.at(time), "x"));
        let (mut rounds, mut events) = (0, 0);
        Compact::new(&Execution::new(env), |machine| {
            rounds = rounds.max(machine.rounds.len());
            events = events.max(machine.pending_events());
        });
        assert_eq!(rounds, 4);
        assert!((1..=6).contains(&events), "{events}");
    }
}
