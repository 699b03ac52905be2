//! Initial values, and the decisions that are made on them.

use std::cmp::Ordering;

use corescope_model::notation::shown;
use corescope_model::{Environment, Execution, Model, Node, Process, Time};
use serde::{Deserialize, Serialize};

/// What a process starts with, or takes for a missing message, when it has nothing else.
pub(crate) const DEFAULT: &str = "0";

/// What a broadcast delivers when the sender has let the others down.
pub const SENDER_FAULTY: &str = "sender faulty";

/// Numbers by their size, and then other text by its characters.
pub(crate) fn order(a: &str, b: &str) -> Ordering {
    let size = |text: &str| serde_json::from_str(text).unwrap_or(f64::INFINITY);
    f64::total_cmp(&size(a), &size(b)).then(a.cmp(b))
}

/// The least input of `process` at time 0.
pub fn initial(env: &Environment, process: Process) -> &str {
    let values = env.inputs_at(process.at(Time::START)).map(|input| input.value.as_str());
    values.min_by(|a, b| order(a, b)).unwrap_or(DEFAULT)
}

/// A value that a process of a protocol in Python has decided.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Decided {
    /// Its `str`, by which it is reported.
    pub text: String,
    /// What it is compared by. For example, `0`, `0.0` and `False` have one key.
    pub key: String,
}

/// What one process decides, delivers or does, and when.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decision {
    pub process: Process,
    pub time: Time,
    pub value: String,
    /// Two decisions are the same if their keys are. For a built-in protocol, the key is the value.
    #[serde(skip)]
    pub key: String,
    /// "decide" or "deliver", or nothing if the value is itself a verb.
    #[serde(skip)]
    pub verb: &'static str,
}

impl Decision {
    pub fn new(Node { process, time }: Node, verb: &'static str, value: &str) -> Self {
        Self { process, time, value: value.into(), key: value.into(), verb }
    }

    pub(crate) fn of(node: Node, value: &str) -> Self {
        Self::new(node, "decide", value)
    }

    /// A decision of a user's own protocol.
    pub fn in_python(node: Node, decided: &Decided) -> Self {
        Self { key: decided.key.clone(), ..Self::of(node, &decided.text) }
    }

    /// Whether the two decide the same, however each writes it.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.key == other.key
    }

    /// "fire" or "decide 1".
    pub fn phrase(&self) -> String {
        if self.verb.is_empty() {
            self.value.clone()
        } else {
            format!("{} {}", self.verb, shown(&self.value))
        }
    }
}

/// What the decisions of one run are held to.
pub struct Problem {
    pub voters: Voters,
    /// For each process, the key that a decision has if it equals that process's initial value.
    pub initial: Vec<String>,
    /// When every nonfaulty process must have decided.
    pub deadline: Time,
}

/// The processes whose initial values fix the decision, if they all start alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Voters {
    Everyone,
    Nonfaulty,
    /// The sender of a broadcast. Its value binds the others only if it is nonfaulty.
    Sender(Process),
}

impl Voters {
    /// The voters of consensus. A traitor's initial value does not count.
    pub fn of_consensus(model: Model) -> Self {
        if model.has_traitors() { Self::Nonfaulty } else { Self::Everyone }
    }
}

impl Problem {
    /// The problem of a built-in protocol, for which a value is its own key.
    pub fn new(execution: &Execution, voters: Voters, deadline: Time) -> Self {
        let env = &execution.env;
        let initial = env.everyone().iter().map(|it| initial(env, it).into()).collect();
        Self { voters, initial, deadline }
    }
}
