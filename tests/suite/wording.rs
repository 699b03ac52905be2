//! The engine's sentences, kept in snapshots. The browser tests check only a keyword of each, so a
//! better sentence needs no browser run. After a change, see docs/contributors/building.md.

use std::fmt::Write;

use corescope_formats::Document;
use corescope_model::{Model, Round};
use corescope_runs::{Edit, Effect, Moment, Run, narration};

use crate::support::{course, traced};

/// The id and the run of each example and of each protocol of the library.
fn examples() -> Vec<(String, Run)> {
    let course = course();
    let examples = course.examples.into_iter().chain(course.library);
    let runs = examples.filter_map(|example| match example.document {
        Document::Run(run) => Some((example.id, run)),
        Document::Puzzle(_) => None,
    });
    runs.collect()
}

#[test]
fn stories_and_verdicts() {
    let mut text = String::new();
    for (id, run) in examples() {
        let trace = traced(run.clone());
        let node = trace.reference().at(run.deadline().min(run.end()));
        writeln!(text, "# {id}: {node}").unwrap();
        let beats = narration::story(&trace, node).beats.into_iter().map(|beat| beat.sentence);
        let violations =
            trace.check().iter().filter_map(|it| Some(it.violation()?.message.clone()));
        let outcome = Moment::of(&trace).map(|it| it.sentence);
        for sentence in beats.chain(outcome).chain(violations).chain(trace.warnings()) {
            writeln!(text, "{sentence}").unwrap();
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn effects_and_refusals() {
    let chosen = ["first-click", "crash-chain", "whose-fault", "floodset", "queen", "signatures"];
    let (mut text, examples) = (String::new(), examples());
    for id in chosen {
        let run = &examples.iter().find(|example| example.0 == id).unwrap().1;
        let (before, edge) = (traced(run.clone()), run.edges().next().unwrap());
        let clicks =
            run.edges().step_by(run.n + 1).take(8).map(|edge| corescope_runs::click(&before, edge));
        let others = [
            Edit::Silence(edge.to, Round::FIRST),
            Edit::Crash(edge.from, Round::FIRST),
            Edit::Clear,
            Edit::Randomise { seed: 1 },
            Edit::Processes(3),
            Edit::MaxFaulty(0),
            Edit::Rounds(1),
            Edit::Model(Model::ReceiveOmission),
        ];
        writeln!(text, "# {id}").unwrap();
        for edits in clicks.chain(others).map(|edit| [edit]) {
            let parts = match run.edited(&edits) {
                Ok(after) => {
                    let effect = Effect::of(&edits, &before, &traced(after));
                    vec![effect.change, effect.consequence, effect.moral.into()]
                }
                Err(refusal) => {
                    let remedies = refusal.remedies.iter().map(|it| format!("[{}]", it.label));
                    [refusal.message.clone()].into_iter().chain(remedies).collect()
                }
            };
            writeln!(text, "{}", parts.join(" ").trim_end()).unwrap();
        }
    }
    insta::assert_snapshot!(text);
}
