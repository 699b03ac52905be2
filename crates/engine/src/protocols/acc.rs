//! ACC, from Mizrahi and Moses, "Continuous Consensus with Ambiguous Failures", section 2.

use corescope_model::{Model, ProcessSet};

use super::signed::Rule;
use super::{Goal, Protocol, Uniformity, signed, t_plus_one};
use crate::story::{Line, Tone};

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "acc",
    title: "ACC",
    summary: "Of any t + 1 signers one is nonfaulty, and has told everyone.",
    models: signed::MODELS,
    pseudocode: &[
        signed::SEND,
        Line { tone: Tone::Good, code: "accept each chain whose signers D number t + 1" },
        signed::JOIN,
    ],
    unmet_precondition: |run| signed::precondition(run, 2),
    goal: Goal::Core(|run| match run.model {
        Model::SendOmission | Model::Crash => Uniformity::Full,
        Model::General => Uniformity::Weak,
        _ => Uniformity::None,
    }),
    delay: t_plus_one,
    execute: |execution| signed::execute(execution, &RULE),
};

static RULE: Rule = Rule {
    waits: false,
    suspects: |_, _| vec![ProcessSet::EMPTY],
    verdict: |_, _, signers| format!("|D| = {} = t + 1", signers.len()),
    survey: None,
};
