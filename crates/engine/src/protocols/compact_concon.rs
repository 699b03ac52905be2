//! ConCon with small messages and bounded state, as sketched at the end of section 3 of Mizrahi
//! and Moses, "Continuous Consensus via Common Knowledge". This file is the network.

mod machine;

use corescope_model::notation::count;
use corescope_model::{Input, Model, Node, ProcessSet, Time};

use super::holdings::{Holdings, events_at, input};
use super::{Goal, Outcome, Protocol, Uniformity, concon, t_plus_one, two_nonfaulty};
use crate::cell::Cell;
use crate::cores::{Cores, Source, gather};
use crate::execution::Execution;
use crate::run::Run;
use crate::story::{Line, Story, Tone};
use crate::traffic::{Contents, Part, Traffic, event_bits, events_part};
use machine::{Entry, Machine, Message};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "compact-concon",
    title: "Compact ConCon",
    summary: "ConCon's cores from messages of n bits and the fresh events.",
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
    unmet_precondition: two_nonfaulty,
    goal: Goal::Core(|_| Uniformity::None),
    delay: t_plus_one,
    execute: |execution| Box::new(Compact::new(execution, |_| {})),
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
    holdings: Holdings,
    cores: Cores,
}

impl Compact {
    /// `watch` sees each machine after each round.
    fn new(execution: &Execution, mut watch: impl FnMut(&Machine)) -> Self {
        let run = &execution.run;
        let mut machines: Vec<Machine> =
            (0..run.n).map(|_| Machine::new(run.everyone(), run.t)).collect();
        let mut holdings = Holdings::new(run.n);
        let (mut sights, mut last) = (Vec::new(), None::<Vec<Sight>>);
        for time in run.times() {
            let step = |(me, machine): (_, &mut Machine)| {
                let entry = last.as_ref().map(|before| {
                    let heard = execution.graph.heard(time.round_before(), me).iter();
                    let inbox = heard.map(|sender| (sender, &before[sender.index()].sent));
                    machine.receive(inbox, |event| holdings.flip(me, event, time))
                });
                events_at(run, me.at(time))
                    .for_each(|event| machine.learn(event, ProcessSet::EMPTY));
                watch(machine);
                Sight { sent: machine.send(), entry, source: machine.source() }
            };
            let column: Vec<_> = run.everyone().iter().zip(&mut machines).map(step).collect();
            let alike = gather(column.iter().zip(run.everyone().iter().map(ProcessSet::only)));
            sights.push(alike.into_iter().map(|(sight, all)| (sight.clone(), all)).collect());
            last = Some(column);
        }
        let mut compact = Self { sights, holdings: holdings.sorted(), cores: Cores::default() };
        compact.cores = Cores::from_sources(execution, |node| compact.sight(node).source);
        compact
    }

    fn sight(&self, node: Node) -> &Sight {
        let mut alike = self.sights[node.time.index()].iter();
        &alike.find(|(_, all)| all.contains(node.process)).expect("every process has a sight").0
    }

    fn bits(&self, run: &Run, node: Node) -> u64 {
        let events = self.sight(node).sent.events.iter();
        run.n as u64 + events.map(|&event| event_bits(run, input(run, event))).sum::<u64>()
    }
}

impl Outcome for Compact {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn holds(&self, execution: &Execution, node: Node, input: &Input) -> bool {
        self.sight(node).source.time != Time::NONE
            && self.holdings.holds(&execution.run, node, input)
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let run = &execution.run;
        cell.critical = Some(self.sight(node).source.time);
        cell.inputs = Some(self.held(execution, node));
        if node.time < run.end()
            && let Some(entry) = self.sight(node.process.at(node.time + 1)).entry
        {
            (cell.good, cell.bad, cell.horizon) =
                (Some(entry.good), Some(entry.bad), Some(entry.horizon));
        }
    }

    /// The machines find the same G, B and horizons as ConCon, so they share its beats.
    fn story(&self, execution: &Execution, node: Node) -> Story {
        let (run, me) = (&execution.run, node.process);
        let horizons =
            run.times().filter_map(|time| self.sight(me.at(time)).entry).map(|entry| entry.horizon);
        let local = concon::Local::with_horizons(run, me, horizons.collect());
        let mut story = concon::story::tell(execution, &local, node);
        story.pseudocode = PROTOCOL.pseudocode.to_vec();
        if node.time > Time::START {
            let tail = me.at(node.time - 1);
            let Message { faulty, events } = &self.sight(tail).sent;
            let summary = format!("{faulty} and {}", count(events.len(), "event"));
            story.beats[0].retell(execution, node, &summary, self.bits(run, tail));
        }
        story
    }

    fn message(&self, execution: &Execution, node: Node) -> Option<Contents> {
        let (run, message) = (&execution.run, &self.sight(node).sent);
        let faulty = Part { name: "faulty", text: message.faulty.to_string() };
        let events = events_part(message.events.iter().map(|&event| input(run, event)));
        Some(Contents { size: self.bits(run, node), parts: vec![faulty, events] })
    }

    fn traffic(&self, execution: &Execution) -> Option<Traffic> {
        Some(Traffic::in_bits(execution, |node| self.bits(&execution.run, node)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::Edit;

    #[test]
    fn state_does_not_grow_over_2000_rounds() {
        let run = Run::from_json(br#"{"processes": 6, "max_faulty": 3, "rounds": 2000}"#).unwrap();
        // The nonfaulty get an input each round. A silent process would hoard its own for ever.
        let run = run.edited(&[Edit::Randomise { seed: 5 }]).unwrap();
        let source = (run.everyone() - run.faulty()).least().unwrap();
        let inputs = run.times().map(|time| Input { node: source.at(time), value: "x".into() });
        let run = run.with_inputs(inputs.collect());
        let (mut rounds, mut events) = (0, 0);
        Compact::new(&Execution::new(run), |machine| {
            rounds = rounds.max(machine.rounds.len());
            events = events.max(machine.pending_events());
        });
        assert_eq!(rounds, 4);
        assert!((1..=6).contains(&events), "{events}");
    }
}
