//! The answers to choose from.

use std::ops::RangeInclusive;

use corescope_model::{Process, ProcessSet, sorting};
use corescope_runs::Run;
use fastrand::Rng;

const CHOICES: usize = 4;

/// Neighbours from `range`, with `answer` anywhere among them unless it is the `endless` one.
pub(super) fn numbers(
    rng: &mut Rng,
    answer: i64,
    range: RangeInclusive<i64>,
    endless: Option<&str>,
) -> Vec<String> {
    let wanted = CHOICES as i64;
    let first = (answer - i64::from(rng.u8(..CHOICES as u8)))
        .min(range.end() + 1 - wanted)
        .max(*range.start());
    (first..=*range.end())
        .take(CHOICES)
        .map(|it| it.to_string())
        .chain(endless.map(String::from))
        .collect()
}

/// The answer, the two `tempting` sets, and others that differ from the first by a process or two.
pub(super) fn sets(
    rng: &mut Rng,
    run: &Run,
    answer: &str,
    tempting: [ProcessSet; 2],
) -> Vec<String> {
    let mut choices = vec![answer.to_owned(), tempting[1].to_string()];
    choices.dedup();
    let mut set = tempting[0];
    while choices.len() < CHOICES {
        if !choices.contains(&set.to_string()) {
            choices.push(set.to_string());
        }
        let base = if rng.bool() { tempting[0] } else { set };
        let flipped = Process::at_index(rng.u8(..run.n as u8).into());
        set = if base.contains(flipped) { base.without(flipped) } else { base.with(flipped) };
    }
    sorting::sort_by_key(&mut choices, |choice| (choice.len(), choice.clone()));
    choices
}
