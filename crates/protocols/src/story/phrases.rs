//! Pieces of formulas and sentences that several protocols share.

use corescope_model::notation::{list, quote, shorten, subscript};
use corescope_model::{Cut, Environment, Input, Process, ProcessSet, names};

use crate::cores::Source;

/// A name with its process as a subscript, such as G₄.
pub(crate) fn indexed(name: &str, process: Process) -> String {
    format!("{name}{}", subscript(process.number()))
}

/// A set in a formula, where everyone is P.
pub(crate) fn group(env: &Environment, members: ProcessSet) -> String {
    if members == env.everyone() { "P".into() } else { members.to_string() }
}

/// "V({4, 5}, 3)".
pub(crate) fn view_formula(env: &Environment, source: Source) -> String {
    format!("V({}, {})", group(env, source.group), source.time)
}

/// "what p₄ and p₅ had seen by time 3".
pub(crate) fn view_in_words(env: &Environment, source: Source) -> String {
    let who = match env.everyone() - source.group {
        ProcessSet::EMPTY => "anyone".into(),
        others if source.group.len() > 4 && others.len() <= 2 => {
            format!("anyone but {}", names(others))
        }
        _ => names(source.group),
    };
    format!("all that {who} had seen by time {}", source.time)
}

/// " “alarm” enters.", or nothing when the core gains no input.
pub(crate) fn arrivals(env: &Environment, from: &Cut, to: &Cut) -> String {
    entering(
        env.inputs.iter().filter(|input| to.contains(input.node) && !from.contains(input.node)),
    )
}

pub(crate) fn entering<'a>(new: impl Iterator<Item = &'a Input>) -> String {
    let new: Vec<String> = new.map(|input| quote(&input.value)).collect();
    match new.len() {
        0 => String::new(),
        1 => format!(" {} enters.", new[0]),
        _ => format!(" {} enter.", list(new)),
    }
}

/// A set of values, as "{0, 1}".
pub(crate) fn braces(values: &[&str]) -> String {
    let mut values: Vec<String> = values.iter().map(|value| shorten(value, 12)).collect();
    if values.len() > 8 {
        values.splice(6.., ["…".into()]);
    }
    format!("{{{}}}", values.join(", "))
}
