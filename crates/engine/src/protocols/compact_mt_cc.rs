//! mt-CC with the small messages of Mizrahi and Moses, "Continuous Consensus with Failures and
//! Recoveries", section 5. This file is the network.

mod machine;

use std::sync::Arc;

use corescope_model::notation::count;
use corescope_model::{Input, Model, Node, Process, ProcessSet, Time};

use super::holdings::{Holdings, events_at, input};
use super::mt_cc::{feeder, window};
use super::{Goal, Outcome, Protocol, Uniformity, mt_cc, two_nonfaulty};
use crate::cell::Cell;
use crate::cores::{Cores, Source};
use crate::execution::Execution;
use crate::run::Run;
use crate::story::{Line, Story, Tone};
use crate::traffic::{Contents, Traffic, bits, event_bits, events_part, list_part};
use machine::{Machine, Message};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "compact-mt-cc",
    title: "Compact mt-CC",
    summary: "mt-CC's cores from messages that list each known failure with its latest round.",
    models: &[Model::Interval],
    pseudocode: &mt_cc::pseudocode(Line {
        tone: Tone::View,
        code: "send each failure with its latest round, who reported it, and the events not in the core",
    }),
    unmet_precondition: two_nonfaulty,
    goal: Goal::Core(|_| Uniformity::Full),
    delay: window,
    execute: |execution| Box::new(Compact::new(execution)),
};

struct Compact {
    /// By time and sender.
    sent: Vec<Vec<Arc<Message>>>,
    holdings: Holdings,
    cores: Cores,
}

impl Compact {
    fn new(execution: &Execution) -> Self {
        let (run, everyone) = (&execution.run, execution.run.everyone());
        let mut machines: Vec<Machine> =
            everyone.iter().map(|me| Machine::new(me, everyone, run.t, window(run))).collect();
        let mut holdings = Holdings::new(run.n);
        let mut sent: Vec<Vec<Arc<Message>>> = Vec::new();
        let mut sources = Vec::new();
        for time in run.times() {
            for (me, machine) in everyone.iter().zip(&mut machines) {
                sources.push(sent.last().map_or(Source::NOTHING, |before| {
                    let heard = execution.graph.heard(time.round_before(), me);
                    let deliver = |sender: Process| {
                        heard.contains(sender).then(|| before[sender.index()].clone())
                    };
                    machine.receive(everyone.iter().map(deliver).collect(), |event| {
                        holdings.flip(me, event, time)
                    })
                }));
                events_at(run, me.at(time))
                    .for_each(|event| machine.learn(event, ProcessSet::EMPTY));
            }
            sent.push(machines.iter().map(Machine::send).collect());
        }
        let cores = Cores::accumulated(execution, |node| {
            sources[node.time.index() * run.n + node.process.index()]
        });
        Self { sent, holdings: holdings.sorted(), cores }
    }

    fn sent(&self, node: Node) -> &Message {
        &self.sent[node.time.index()][node.process.index()]
    }

    /// Rounds are sent modulo m, and a set of processes takes n bits.
    fn bits(&self, run: &Run, node: Node) -> u64 {
        let (message, set) = (self.sent(node), run.n as u64);
        let failure = bits(run.n) + bits(window(run));
        let rumour = |event| event_bits(run, input(run, event)) + bits(run.rounds() + 1) + set;
        message.failures.len() as u64 * failure
            + message.reports.len() as u64 * (failure + set)
            + message.rumours.iter().map(|it| rumour(it.event)).sum::<u64>()
    }
}

impl Outcome for Compact {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn holds(&self, execution: &Execution, node: Node, input: &Input) -> bool {
        self.holdings.holds(&execution.run, node, input)
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let run = &execution.run;
        cell.instance = Some(feeder(run, node.time));
        cell.inputs = Some(self.held(execution, node));
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        let mut story = mt_cc::story::tell(execution, &self.cores, node);
        if node.time > Time::START {
            let tail = node.process.at(node.time - 1);
            let Message { failures, rumours, .. } = self.sent(tail);
            let summary = format!(
                "{} and {}",
                count(failures.len(), "failure"),
                count(rumours.len(), "event")
            );
            story.beats[0].retell(execution, node, &summary, self.bits(&execution.run, tail));
        }
        story
    }

    fn message(&self, execution: &Execution, node: Node) -> Option<Contents> {
        let (run, message) = (&execution.run, self.sent(node));
        let failures =
            message.failures.iter().map(|(suspect, round)| format!("{suspect} in round {round}"));
        let reports = message
            .reports
            .iter()
            .map(|it| format!("{} in round {} by {}", it.suspect, it.round, it.by));
        let parts = vec![
            list_part("failures", failures.collect()),
            list_part("reported", reports.collect()),
            events_part(message.rumours.iter().map(|rumour| input(run, rumour.event))),
        ];
        Some(Contents { size: self.bits(run, node), parts })
    }

    fn traffic(&self, execution: &Execution) -> Option<Traffic> {
        Some(Traffic::in_bits(execution, |node| self.bits(&execution.run, node)))
    }
}
