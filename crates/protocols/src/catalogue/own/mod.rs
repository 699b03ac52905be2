//! A protocol of the user's own. Python computes it elsewhere, and this shows the transcript.

mod story;

use std::sync::Arc;

use corescope_model::notation::shorten;
use corescope_model::{Edge, Execution, Input, Model, Node, Process, Time};
use itertools::Itertools;

use crate::cores::Cores;
use crate::protocol::{Cell, Datum, Letter, Options, Outcome, Panel, Protocol, Row, States};
use crate::story::Story;
use crate::transcript::{Transcript, Turn, as_in_python};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "own",
    title: "My protocol",
    summary: "A protocol that you write yourself, in Python.",
    models: &[
        Model::Crash,
        Model::SendOmission,
        Model::ReceiveOmission,
        Model::General,
        Model::Byzantine,
    ],
    columns: &["state", "printed"],
    panels: &[Panel::Code],
    delay: |env, _| env.rounds(),
    ..Protocol::deciding(not_yet_run)
};

fn not_yet_run(execution: &Execution, _: &Options) -> Box<dyn Outcome> {
    outcome(execution, Arc::default())
}

pub(crate) fn outcome(execution: &Execution, transcript: Arc<Transcript>) -> Box<dyn Outcome> {
    Box::new(Own { transcript, cores: Cores::none(&execution.env) })
}

struct Own {
    transcript: Arc<Transcript>,
    /// Empty, since a core of the user's is a set of facts and no cut.
    cores: Cores,
}

impl Outcome for Own {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        States::describe(self, execution, node, cell);
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        story::tell(&self.transcript, execution, node)
    }

    fn holds(&self, _: &Execution, node: Node, input: &Input) -> bool {
        let value = as_in_python(&input.value);
        let mut core = self.transcript.turn(node).into_iter().flat_map(|turn| &turn.core);
        core.any(|fact| fact.process.at(fact.time) == input.node && fact.value == value)
    }

    fn states(&self) -> Option<&dyn States> {
        Some(self)
    }
}

fn core_values(turn: &Turn) -> String {
    format!("{{{}}}", turn.core.iter().map(|fact| &fact.value).join(", "))
}

impl States for Own {
    fn label(&self, node: Node) -> Option<String> {
        let turn = self.transcript.turn(node)?;
        Some(match &turn.shown {
            Some(shown) => shorten(shown, 24),
            None if self.transcript.terms.keeps_core => shorten(&core_values(turn), 24),
            // The start of a longer state would say nothing.
            None if turn.state.chars().count() <= 12 => turn.state.clone(),
            None => "…".into(),
        })
    }

    fn sends(&self, edge: Edge) -> Option<String> {
        self.transcript.sent(edge).map(String::from)
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let Some(turn) = self.transcript.turn(node) else { return };
        let inbox = self.transcript.inbox(&execution.env, node).into_iter();
        let inbox = inbox.map(|(from, message)| Letter { from, message: message.into() });
        cell.put("state", Datum::Text(turn.state.clone()));
        cell.put("inbox", Datum::Inbox(inbox.collect()));
        if let Some(shown) = &turn.shown {
            cell.put("shown", Datum::Text(shown.clone()));
        }
        if !turn.printed.is_empty() {
            cell.put("printed", Datum::Text(turn.printed.clone()));
        }
        if self.transcript.terms.keeps_core {
            let facts = turn.core.iter();
            let inputs =
                facts.map(|it| Input { node: it.process.at(it.time), value: it.value.clone() });
            cell.put("inputs", Datum::Inputs(inputs.sorted().collect()));
        }
    }

    fn ledger(&self, execution: &Execution, time: Time) -> Vec<Row> {
        let turn = |process: Process| self.transcript.turn(process.at(time));
        let row = |name: String, text: fn(&Turn) -> String| {
            Row::of(execution, name, |it| {
                turn(it).map_or("–".into(), |turn| shorten(&text(turn), 120))
            })
        };
        let prints =
            execution.env.everyone().iter().filter_map(turn).any(|it| !it.printed.is_empty());
        let first = if self.transcript.terms.keeps_core {
            row(format!("Core at time {time}"), core_values)
        } else {
            row(format!("State at time {time}"), |turn| turn.state.clone())
        };
        let printed = prints.then(|| row("Printed".into(), |turn| turn.printed.trim_end().into()));
        [first].into_iter().chain(printed).collect()
    }
}
