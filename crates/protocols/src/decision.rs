//! Initial values, and the decisions that are made on them.

use std::cmp::Ordering;

use corescope_model::notation::shown;
use corescope_model::{Environment, Node, Process, Time};
use serde::{Deserialize, Serialize};

/// What a process starts with, or takes for a missing message, when it has nothing else.
pub(crate) const DEFAULT: &str = "0";

/// Numbers by their size, and then other text by its characters.
pub(crate) fn order(a: &str, b: &str) -> Ordering {
    let size = |text: &str| serde_json::from_str(text).unwrap_or(f64::INFINITY);
    f64::total_cmp(&size(a), &size(b)).then(a.cmp(b))
}

/// The least input of `process` at time 0.
pub(crate) fn initial(env: &Environment, process: Process) -> &str {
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

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Decision {
    pub process: Process,
    pub time: Time,
    pub value: String,
    /// Two decisions are the same if their keys are. For a built-in protocol, the key is the value.
    #[serde(skip)]
    pub(crate) key: String,
    /// "decide" or "deliver", or nothing if the value is itself a verb.
    #[serde(skip)]
    pub(crate) verb: &'static str,
}

impl Decision {
    pub(crate) fn new(Node { process, time }: Node, verb: &'static str, value: &str) -> Self {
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

/// When the nonfaulty act, beside a protocol that always waits t + 1 rounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// The time, and what they do then.
    pub flag: Option<(Time, String)>,
    pub baseline: Option<Time>,
    pub sentence: String,
}
