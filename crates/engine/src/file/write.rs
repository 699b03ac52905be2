//! Writing a run file: fixed key order, sorted lists and one entry a line, so that diffs read well.

use corescope_model::{Claim, Lie, Model, Process, ProcessSet};

use super::{FORMAT, VERSION};
use crate::run::Run;
use crate::savings::Saving;

impl Run {
    pub fn to_json(&self) -> String {
        let inputs = self.inputs.iter().map(|input| {
            let (process, time) = (input.node.process.number(), input.node.time);
            format!(r#"{{"process": {process}, "time": {time}, "value": {}}}"#, text(&input.value))
        });
        let blocked = self.losses.iter().flat_map(|(round, loss)| {
            // Only the informed model leaves the blame open.
            let deaf = if self.model == Model::Informed { loss.deaf } else { ProcessSet::EMPTY };
            let groups = [(loss.to - deaf, ""), (deaf, r#", "blame": "receiver""#)];
            groups.into_iter().filter(|group| !group.0.is_empty()).map(move |(to, blame)| {
                let (from, to) = (loss.from.number(), numbers(to.iter()));
                format!(r#"{{"round": {round}, "from": {from}, "to": {to}{blame}}}"#)
            })
        });
        let savings = Saving::ALL.iter().filter(|&&saving| self.savings.has(saving));
        let savings: Vec<String> = savings.map(|saving| text(saving.name())).collect();
        let fields = [
            ("format", Some(text(FORMAT))),
            ("version", Some(VERSION.to_string())),
            ("title", (!self.title.is_empty()).then(|| text(&self.title))),
            ("processes", Some(self.n.to_string())),
            ("max_faulty", Some(self.t.to_string())),
            ("rounds", Some(self.rounds().to_string())),
            ("model", Some(text(self.model.name()))),
            ("protocol", Some(text(self.protocol.name))),
            ("window", self.window.map(|window| window.to_string())),
            ("action", self.action.map(|action| text(action.name()))),
            ("faulty", self.declared.map(|faulty| numbers(faulty.iter()))),
            ("savings", self.savings.any().then(|| format!("[{}]", savings.join(", ")))),
            ("as_printed", self.savings.as_printed.then(|| "true".into())),
            ("decide_after", self.options.decide_after.map(|rounds| rounds.to_string())),
            ("resend", self.options.resend.then(|| "true".into())),
            ("sender", self.options.sender.map(|sender| sender.number().to_string())),
            ("consensus", self.options.consensus.then(|| "true".into())),
            ("inputs", Some(lines(inputs.collect()))),
            ("blocked", Some(lines(blocked.collect()))),
            (
                "lies",
                (!self.lies.is_empty())
                    .then(|| lines(self.lies.iter().map(|it| lie(self.model, it)).collect())),
            ),
        ];
        object(&fields)
    }
}

/// A file with those of `fields` that have a value.
pub(super) fn object(fields: &[(&str, Option<String>)]) -> String {
    let fields =
        fields.iter().filter_map(|(key, value)| Some(format!("  \"{key}\": {}", value.as_ref()?)));
    format!("{{\n{}\n}}\n", fields.collect::<Vec<_>>().join(",\n"))
}

fn lie(model: Model, lie: &Lie) -> String {
    let (round, from, to) = (lie.round, lie.from.number(), numbers(lie.to.iter()));
    let mut entry = format!(r#"{{"round": {round}, "from": {from}, "to": {to}, "#);
    entry += &match &lie.claim {
        Claim::Value(value) => format!(r#""value": {}"#, text(value)),
        Claim::Missed(process) => format!(r#""missed": {}"#, process.number()),
    };
    if !lie.signers.is_empty() {
        entry += &format!(r#", "signers": {}"#, numbers(lie.signers.iter().copied()));
    }
    if model == Model::Authenticated {
        entry += &format!(r#", "time": {}"#, lie.time);
    }
    entry + "}"
}

pub(super) fn text(text: &str) -> String {
    serde_json::to_string(text).expect("a string is valid JSON")
}

pub(super) fn numbers(processes: impl Iterator<Item = Process>) -> String {
    let numbers: Vec<String> = processes.map(|process| process.number().to_string()).collect();
    format!("[{}]", numbers.join(", "))
}

pub(super) fn lines(entries: Vec<String>) -> String {
    if entries.is_empty() {
        "[]".into()
    } else {
        format!("[\n    {}\n  ]", entries.join(",\n    "))
    }
}
