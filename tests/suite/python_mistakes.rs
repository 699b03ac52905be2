//! Each kind of mistake in a user's Python gets a plain message, with its place.

use corescope_python::{Child, transcribe};
use serde_json::json;

use crate::support::own;

const SOUND: &str = "def start(me, n, t, value): return {'me': me}
def send(state, round, to): return 1
def receive(state, round, inbox): return state
def decide(state): return None
";

/// What is said when `more` follows the four lines of `SOUND`.
fn said(python: &mut Child, more: &str) -> String {
    let run = own(&format!("{SOUND}{more}"), json!({"processes": 3, "max_faulty": 1, "rounds": 3}));
    transcribe(python, &run).mistake.map_or("no mistake".into(), |it| it.to_string())
}

/// `body` is line 7, and runs at process 2 in round 3.
fn in_receive(body: &str) -> String {
    format!(
        "def receive(state, round, inbox, log=[]):\n  if (state['me'], round) == (2, 3):\n    {body}\n  return state"
    )
}

fn assert_all(cases: &[(String, &str)]) {
    let mut python = Child::start().unwrap();
    for (more, expected) in cases {
        let said = said(&mut python, more);
        assert!(said.starts_with(expected), "{more}\n{said}");
    }
}

#[test]
fn a_source_that_is_no_protocol_is_told_why() {
    assert_all(&[
        ("", "no mistake"),
        ("if True\n  pass", "At line 5: SyntaxError"),
        ("if True:\npass", "At line 6: IndentationError"),
        ("1 / 0", "At line 5: ZeroDivisionError"),
        ("del send", "The function send is missing. Add def send(state, round, to)."),
        ("del decide", "A protocol needs def decide(state)"),
        ("def core(state): return set()", "A protocol needs def decide(state), or def core(state) in its place, and not both."),
        ("def send(state): pass", "At line 5: send must be defined as def send(state, round, to)."),
        ("def receive(state, round, inbox):\n  state['x'] = 1", "At line 5: receive returns nothing."),
        ("PROMISES = ['agrement']", "PROMISES has “agrement”, but can have only agreement, validity"),
        ("PROMISES = 'agreement'", "PROMISES must be a list of names"),
        ("PROMISES = ['consistency']", "The protocol is held to consistency, so it needs def core(state)"),
        ("VALUES = [True, False]", "VALUES must be a list of whole numbers or words"),
        ("VALUES = []", "VALUES must have at least one value"),
        ("import random", "At line 5: random cannot be imported."),
        ("from time import time", "At line 5: time cannot be imported."),
        ("import os.path", "At line 5: os.path cannot be imported."),
        ("open('x')", "At line 5: open() cannot be used."),
        ("raise SystemExit", "At line 5: SystemExit"),
        ("if __name__ == '__main__': 1 / 0", "no mistake"),
    ].map(|(more, said)| (more.to_owned(), said)));
}

#[test]
fn a_mistake_in_a_step_has_its_line_process_and_round() {
    assert_all(&[
        (in_receive("state['x']"), "At line 7, process 2, round 3: KeyError: 'x'"),
        (
            in_receive("print(n)"),
            "At line 7, process 2, round 3: NameError: name 'n' is not defined. Only start is given n, so keep it in the state.",
        ),
        (in_receive("return"), "At line 5, process 2, round 3: receive returns nothing."),
        (
            in_receive("return inbox.values()"),
            "At line 5, process 2, round 3: The state holds an object of type dict_values, which is not data.",
        ),
        (
            in_receive("return [lambda: 1]"),
            "At line 5, process 2, round 3: The state holds an object of type function",
        ),
        (
            in_receive("state[0] = state"),
            "At line 5, process 2, round 3: The state contains itself",
        ),
        (
            in_receive("return 'x' * 2**21"),
            "At line 5, process 2, round 3: The state is larger than 1 MB.",
        ),
        (
            in_receive("receive(state, round, inbox)"),
            "At line 7, process 2, round 3: Calls are nested more than 1,000 deep.",
        ),
        (
            "def send(state, round, to):\n  return 1 // (round - state['me'])".into(),
            "At line 6, process 1, round 1: ZeroDivisionError",
        ),
        ("def decide(state): return state[0]".into(), "At line 5, process 1, time 0: KeyError: 0"),
        (
            "def check(inputs, decisions, faulty): return decisions[1]".into(),
            "At line 5: KeyError: 1",
        ),
        (
            "del decide\ndef core(state): return {(0, 0, 1)}".into(),
            "At line 6, process 1, time 0: core must return a set of (process, time, value)",
        ),
    ]);
}

#[test]
fn nothing_but_the_state_lasts_from_one_call_to_the_next() {
    let changes = |body: &str, before: &str| format!("{}\n{before}", in_receive(body));
    let place = "At line 5, process 2, round 3: This function changes";
    assert_all(&[
        (changes("global count; count += 1", "count = 0"), &format!("{place} count.")),
        (changes("global fresh; fresh = 1", ""), &format!("{place} fresh.")),
        (changes("SEEN[1].append(2)", "SEEN = {1: []}"), &format!("{place} SEEN.")),
        (changes("log.append(2)", ""), &format!("{place} a default argument of receive.")),
        (changes("receive.calls = 1", ""), &format!("{place} receive.calls.")),
        (changes("Box.size = 2", "class Box: size = 1"), &format!("{place} Box.size.")),
        (changes("box.size = 2", "class Box: pass\nbox = Box()"), &format!("{place} box.size.")),
        (
            changes(
                "tick()",
                "def make():\n  k = 0\n  def tick():\n    nonlocal k; k += 1\n  return tick\ntick = make()",
            ),
            &format!("{place} k."),
        ),
        (changes("next(clock)", "clock = iter(range(9))"), "clock is an iterator"),
    ]);
}

#[cfg(unix)]
#[test]
fn an_endless_loop_is_interrupted_at_its_line_and_python_goes_on() {
    assert_all(&[
        (
            in_receive("while True: print(round)"),
            "At line 7, process 2, round 3: One call ran for more than 2 seconds.",
        ),
        // The loop is in a function, because Python 3.11 may let an interrupt out of a `try` that opens with one.
        (
            in_receive("def spin():\n      while True: abs(1)\n    try: spin()\n    except: pass"),
            "At line 5, process 2, round 3: One call ran for more than 2 seconds.",
        ),
        (String::new(), "no mistake"),
    ]);
}

#[test]
fn a_loop_that_cannot_be_interrupted_is_ended_from_outside() {
    assert_all(&[(in_receive("sum(range(10**15))"), "Python was stopped")]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_huge_allocation_is_refused() {
    assert_all(&[(
        in_receive("[0] * 10**10"),
        "At line 7, process 2, round 3: The code asked for more than 1 GB",
    )]);
}
