//! What a search of a user's protocol has found, and exactly what it has covered.

use corescope_model::notation::{count, list, shown};
use corescope_protocols::{Property, Run, Violation, model_words};
use corescope_similarity::number;

use super::task::Task;
use crate::finding::Finding;

/// A run, the property that it violates, and where. There is no property if the code goes wrong.
pub(super) type Found = (Run, Option<Property>, Violation);

#[derive(Default)]
pub(super) struct Coverage {
    /// No run with at most this many faulty processes fails.
    pub cleared: Option<usize>,
    pub states: usize,
    /// The number of random runs, if it came to that.
    pub sampled: Option<usize>,
}

pub(super) fn finding(task: &Task, coverage: &Coverage, found: Option<Found>) -> Finding {
    let summary = match &found {
        Some(found) => of_counterexample(coverage, found),
        None => of_clearance(task, coverage),
    };
    Finding {
        is_mistake: found.as_ref().is_some_and(|found| found.1.is_none()),
        counterexample: found.map(|(run, _, violation)| (run, violation)),
        explored: (coverage.states + coverage.sampled.unwrap_or(0)) as u64,
        sampled: coverage.sampled.is_some(),
        summary,
    }
}

fn of_counterexample(coverage: &Coverage, (run, property, _): &Found) -> String {
    let faulty = run.faulty().len();
    let how = property
        .map_or("stops the code with an error".into(), |it| format!("violates {}", it.name()));
    let least = match coverage.sampled {
        _ if faulty == 0 => "",
        None => " No run with fewer faulty processes fails.",
        Some(_) => " It was found in a sample, and then shrunk.",
    };
    format!("A run with {} {how}.{least}", count(faulty, "faulty process"))
}

fn of_clearance(task: &Task, coverage: &Coverage) -> String {
    let base = task.base;
    let is_due = |it: &&Property| **it != Property::Completeness || base.rounds() > base.t;
    let due: Vec<&str> = task.properties.iter().filter(is_due).map(|it| it.name()).collect();
    let kept = if due.is_empty() {
        "runs without an error".into()
    } else {
        format!("keeps {}", list(&due))
    };
    let mut sentences = match coverage.sampled {
        Some(runs) => vec![format!(
            "Sampled: this system is too large to cover. Each of {} random runs {kept}. That is no proof.",
            number(runs as f64)
        )],
        None => vec![format!("Every run {kept}."), covered(task, coverage)],
    };
    match (coverage.sampled, coverage.cleared) {
        (None, _) if task.has_traitors() => sentences.push(
            "A traitor sent each receiver nothing, or any message that a nonfaulty process sends in that round of some run.".into(),
        ),
        (Some(_), Some(0)) => sentences.push("Every run without failures was covered.".into()),
        (Some(_), Some(most)) if !task.has_traitors() => {
            sentences.push(format!("Every run with at most {} was covered.", count(most, "faulty process")));
        }
        _ => {}
    }
    if due.len() < task.properties.len() {
        sentences
            .push(format!("Completeness is not yet due: it takes {}.", count(base.t + 1, "round")));
    }
    sentences.join(" ")
}

fn covered(task: &Task, coverage: &Coverage) -> String {
    let base = task.base;
    let inputs = match (task.terms.keeps_core, &task.values[..]) {
        (true, _) if base.inputs.is_empty() => "only runs with no inputs, like this one".into(),
        (true, _) => format!("the {} of this run", count(base.inputs.len(), "input")),
        (false, [value]) => format!("the one initial value {}", shown(value)),
        (false, values) => format!(
            "all {} ways to start with {}",
            number(task.vectors()),
            list(values.iter().map(|it| shown(it)))
        ),
    };
    format!(
        "That covers {inputs}, and every failure pattern of the model “{}” with {}, over {}. They come down to {} states.",
        model_words(base.model).0,
        base.sizes_in_words(),
        count(base.rounds(), "round"),
        number(coverage.states as f64)
    )
}
