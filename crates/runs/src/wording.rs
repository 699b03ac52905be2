//! The words for the things of the model: a witness, a piece of news, a lie, and a window of rounds.

use corescope_model::notation::{list, quote};
use corescope_model::{
    BadLie, Environment, Lie, MAX_LIES, Model, Node, Process, ProcessSet, Round, TooManyFaulty,
    names,
};

/// A process that counts. It is called nonfaulty only where that is the reason.
pub fn witness_in_words(model: Model, witness: Process) -> String {
    if model.has_recoveries() { witness.to_string() } else { format!("the nonfaulty {witness}") }
}

/// The input at `node`, or the node itself if it has none.
pub fn news_in_words(env: &Environment, node: Node) -> String {
    env.inputs_at(node).next().map_or(node.to_string(), |input| quote(&input.value))
}

pub fn lie_in_words(lie: &Lie) -> String {
    let Lie { round, from, time, claim, .. } = lie;
    let told = match lie.signers.first() {
        None => format!("it claims {claim} at time {time}"),
        Some(first) => {
            format!("{first} claims {claim} at time {time}, signed by {}", list(lie.chain()))
        }
    };
    format!("In round {round}, {from} tells {} that {told}.", names(lie.to))
}

pub fn bad_lie_in_words(bad: BadLie) -> String {
    match bad {
        BadLie::NoReceiver => "a lie needs at least one receiver".into(),
        BadLie::BeforeTheStart => {
            "that many signatures need more rounds: send the lie later, or give it a time".into()
        }
        BadLie::AccusesItself => "a process cannot claim to have missed itself".into(),
        BadLie::OutsideTheRun => "the lie names a process, time or round outside the run".into(),
        BadLie::TooMany => format!("a run has at most {MAX_LIES} lies"),
    }
}

/// " in rounds 3 to 5" where the bound is on a window, and otherwise nothing.
pub fn window_in_words(too_many: TooManyFaulty) -> String {
    let window = too_many.window.map(|(first, last)| format!(" {}", rounds_in_words(first, last)));
    window.unwrap_or_default()
}

/// How long `process` is silent if it crashes in round `first`. Only under a model with crashes does
/// that cover rounds which are added later.
pub(crate) fn silence_in_words(env: &Environment, process: Process, first: Round) -> String {
    if env.adversary().crashed(ProcessSet::only(process)).is_empty() {
        rounds_in_words(first, env.end().round_before())
    } else {
        format!("from round {first} on")
    }
}

fn rounds_in_words(first: Round, last: Round) -> String {
    if first == last { format!("in round {last}") } else { format!("in rounds {first} to {last}") }
}
