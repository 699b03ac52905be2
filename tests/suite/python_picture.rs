//! The picture and the logs of a user's protocol show just the messages that it sends.

use corescope_formats::{csv, shiviz};
use corescope_runs::Trace;
use serde_json::{Value, json};

use crate::support::{library, node, own, system, traced};

/// A token goes once around a ring.
const TOKEN: &str = "def start(me, n, t, value): return me, me % n + 1
def send(state, round, to): return 'token' if state == (round, to) else None
def receive(state, round, inbox): return state
def decide(state): return None";

fn token(blocked: Value) -> Trace {
    let mut file = system("send-omission", 4, 1, 4);
    file["blocked"] = blocked;
    traced(own(TOKEN, file))
}

#[test]
fn a_log_has_only_the_messages_that_arrive() {
    let blocked = json!([{"round": 2, "from": 2, "to": [1, 3]}]);
    let (whole, broken) = (token(json!([])), token(blocked));
    let log = |trace: &Trace| shiviz(trace).collect::<String>();
    assert!(log(&whole).contains("p3 {\"p1\":1,\"p2\":2,\"p3\":3}\ntime 2"));
    assert!(log(&whole).contains("p4 {\"p4\":3}\ntime 2"));
    assert!(log(&broken).contains("p3 {\"p3\":3}\ntime 2; lost message from p2"));
    assert_eq!(log(&broken).matches("lost message").count(), 1);
    assert!(broken.missed(node(broken.run(), 1, 2)).is_empty());
}

#[test]
fn a_table_has_the_core_that_the_code_keeps() {
    let mut file = system("crash", 3, 1, 2);
    file["inputs"] = json!([{"process": 2, "time": 0, "value": "alarm"}]);
    let table: String = csv(&traced(own(&library("concon"), file))).collect();
    assert_eq!(table.matches("\"{(2, 0, alarm)}\"").count(), 3);
}
