//! The words for the things of the model: what a failure model allows, a witness, a lie, and its flaw.

use corescope_model::notation::{list, quote};
use corescope_model::{
    BadLie, Environment, Flaw, Lie, MAX_LIES, Model, Node, Overdraft, Process, names,
};

/// The title of a model in menus, and its rule in one sentence.
pub fn model_words(model: Model) -> (&'static str, &'static str) {
    match model {
        Model::SendOmission => ("Send omission", "A lost message is its sender's fault."),
        Model::Crash => (
            "Crash",
            "Once one of its messages is blocked, a process sends nothing in later rounds.",
        ),
        Model::ReceiveOmission => ("Receive omission", "A lost message is its receiver's fault."),
        Model::Informed => {
            ("Informed omission", "Either end may be at fault, and the receiver learns which.")
        }
        Model::Interval => ("With recoveries", "At most t senders fail in any window of m rounds."),
        Model::General => {
            ("General omission", "Either end may be at fault, and nobody is told which.")
        }
        Model::Authenticated => {
            ("Byzantine, signed", "The faulty may lie, but cannot forge a signature.")
        }
        Model::Byzantine => ("Byzantine", "A traitor may tell each receiver whatever it likes."),
    }
}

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

pub fn flaw_in_words(flaw: Flaw) -> String {
    match flaw {
        Flaw::Forged(honest) => format!("forged: the nonfaulty {honest} never signed it"),
        Flaw::SignedTwice => "a process has signed it twice".into(),
        Flaw::Mistimed { last_signed, arrives } => format!(
            "mistimed: its last signature covers round {last_signed}, but it arrives in round {arrives}"
        ),
    }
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
pub fn window_in_words(overdraft: Overdraft) -> String {
    match overdraft.window {
        None => String::new(),
        Some((first, last)) if first == last => format!(" in round {last}"),
        Some((first, last)) => format!(" in rounds {first} to {last}"),
    }
}
