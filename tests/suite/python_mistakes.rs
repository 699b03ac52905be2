//! Each kind of mistake in a user's Python gets a plain message, with its place.

use corescope_python::{Child, transcribe};
use serde_json::json;

use crate::support::{own, system};

const SOUND: &str = "def start(me, n, t, value): return {'me': me}
def send(state, round, to): return 1
def receive(state, round, inbox): return state
def decide(state): return None
";

/// What is said when `more` follows the four lines of `SOUND`.
fn said(python: &mut Child, more: &str) -> String {
    let run = own(&format!("{SOUND}{more}"), json!({"processes": 3, "max_faulty": 1, "rounds": 3}));
    transcribe(python, &run).error.map_or("no mistake".into(), |it| it.to_string())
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
        ("PROMISES = 'agreement'", "At line 5: PROMISES must be a list of names"),
        ("PROMISES = ['consistency']", "The protocol is held to consistency, so it needs def core(state)"),
        ("VALUES = [True, False]", "At line 5: VALUES must be a list of numbers or words"),
        ("VALUES = []", "VALUES must have at least one value"),
        ("VALUES = [float('nan')]", "At line 5: VALUES must be a list of numbers"),
        ("import numpy as np", "At line 5: numpy cannot be imported, since only Python's standard library is here. Use lists"),
        ("from helpers import vote", "At line 5: helpers cannot be imported"),
        ("del receive\ndef recieve(state, round, inbox): return state", "At line 6: The function receive is missing. Add def receive(state, round, inbox). Is recieve a misspelling of it?"),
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
            in_receive("for _ in range(5000): state = [state]"),
            "At line 5, process 2, round 3: The state is nested too deeply.",
        ),
        (
            in_receive("class Local: pass\n    return Local()"),
            "At line 5, process 2, round 3: The state is of a class that is made inside a function.",
        ),
        (
            in_receive("return 'x' * 2**21"),
            "At line 5, process 2, round 3: The state is larger than 1 MB.",
        ),
        (
            in_receive("receive(state, round, inbox)"),
            "At line 7, process 2, round 3: Calls are nested more than 250 deep.",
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
        (
            changes("box.size = 2", "import types\nbox = types.SimpleNamespace(size=1)"),
            &format!("{place} box.size."),
        ),
        (
            changes("box.size = 2", "class Box: __slots__ = 'size',\nbox = Box()"),
            &format!("{place} box.size."),
        ),
        (
            changes("row[0] = 2", "import array\nrow = array.array('i', [1])"),
            &format!("{place} row."),
        ),
        (changes("line.put(2)", "import queue\nline = queue.Queue()"), &format!("{place} line.")),
        (changes("put(2)", "put = [].append"), &format!("{place} put.")),
        (
            changes("Log.ALL.value.append(2)", "import enum\nclass Log(enum.Enum): ALL = []"),
            &format!("{place} Log.ALL"),
        ),
        (
            changes("Box().add()", "class Box:\n  def add(self, seen=[]): seen.append(1)"),
            &format!("{place} a default argument of Box.add."),
        ),
        (
            changes("math.count = 2", "import math"),
            "At line 7, process 2, round 3: The code changes math.count.",
        ),
        (
            changes("pass", "import contextvars\nit = contextvars.ContextVar('it')"),
            "it is a ContextVar",
        ),
    ]);
}

#[test]
fn the_standard_library_imports_and_its_use_of_the_outside_world_is_refused() {
    let refused = |line: &str, what: &str| {
        (in_receive(line), format!("At line 7, process 2, round 3: The code {what}"))
    };
    let cases = [
        refused("import time; time.time()", "uses the clock"),
        refused("from time import sleep; sleep(0)", "uses the clock"),
        refused("import datetime; datetime.datetime.now()", "uses the clock"),
        refused("import random; random.choice([0, 1])", "uses randomness"),
        refused("from random import random; random()", "uses randomness"),
        refused("import uuid; uuid.uuid4()", "uses randomness"),
        refused("import secrets; secrets.token_hex()", "uses randomness"),
        refused("open('no such file')", "uses a file"),
        refused("import pathlib; pathlib.Path('no such file').read_text()", "uses a file"),
        refused("import os; os.listdir()", "uses a file"),
        refused("import os.path; os.path.exists('no such file')", "uses a file"),
        refused("import socket; socket.socket()", "uses the network"),
        refused("import subprocess; subprocess.run(['no such program'])", "uses another process"),
        refused("import threading; threading.Thread().start()", "uses another process"),
        refused("input()", "reads the keyboard"),
        refused("import sys; sys.stdin.read()", "reads the keyboard"),
    ];
    assert_all(&cases.each_ref().map(|(more, said)| (more.clone(), said.as_str())));
}

#[test]
fn logging_prints_in_every_source_that_a_python_is_given() {
    let mut python = Child::start().unwrap();
    for form in ["%(message)s", "%(levelname)s %(message)s"] {
        let source = format!(
            "{SOUND}import logging\nlogging.basicConfig(level=logging.INFO, format='{form}')
def show(state): logging.getLogger('p').info('I am %d', state['me'])"
        );
        let transcript = transcribe(&mut python, &own(&source, system("crash", 2, 0, 0)));
        let expected = form.replace("%(levelname)s", "INFO").replace("%(message)s", "I am 2\n");
        assert_eq!(transcript.turns[0][1].as_ref().unwrap().printed, expected);
    }
}

#[test]
fn an_error_in_a_helper_shows_the_calls_that_led_to_it() {
    let helpers =
        "def first(row): return row[0]\ndef firsts(rows):\n  return [first(row) for row in rows]";
    assert_all(&[(
        format!("{}\n{helpers}", in_receive("firsts([[]])")),
        "At line 9, process 2, round 3: IndexError: list index out of range. \
         Line 9 is in first, called from line 11 in firsts, called from line 7 in receive.",
    )]);
}

/// tests/browser/python-verdicts.spec.js asks the page for the same.
#[test]
fn recursion_has_one_limit_and_names_its_line() {
    let dive = |decorator: &str, depth: usize| {
        let dive = "def dive(k): return k and dive(k - 1)";
        format!("{}\nimport functools\n{decorator}\n{dive}", in_receive(&format!("dive({depth})")))
    };
    let refused = "At line 11, process 2, round 3: Calls are nested more than 250 deep.";
    assert_all(&[
        (dive("", 240), "no mistake"),
        (dive("", 250), refused),
        (dive("@functools.cache", 115), "no mistake"),
        (dive("@functools.cache", 130), refused),
    ]);
}

#[test]
fn a_name_that_nearly_is_ours_and_a_check_that_is_not_promised_get_a_warning() {
    let check = "def check(inputs, decisions, faulty): return True";
    let mut python = Child::start().unwrap();
    for (more, warning) in [
        ("PROMISE = []", "PROMISE, at line 5, is never read. Did you mean PROMISES?"),
        ("values = [1, 2]", "values, at line 5, is never read. Did you mean VALUES?"),
        ("DECIDEBY: list = [1]", "DECIDEBY, at line 5, is never read. Did you mean DECIDE_BY?"),
        ("def obsrve(*_): pass", "obsrve, at line 5, is never read. Did you mean observe?"),
        (&format!("PROMISES = ['validity']\n{check}"), "check is defined but not promised"),
        (&check.replace("return", "assert"), "check returns nothing"),
        ("PROMISES = []\nDECIDE_BY = [1]", "DECIDE_BY is set but termination is not promised"),
        (check, ""),
        ("VALUE = 1\nTWICE = 2 * VALUE", ""),
    ] {
        let run = own(&format!("{SOUND}{more}"), system("crash", 2, 0, 0));
        let said = corescope_python::trace(&mut python, run).warnings().concat();
        assert!(
            said.starts_with(warning) && said.is_empty() == warning.is_empty(),
            "{more}: {said}"
        );
    }
}

#[test]
fn what_pasting_does_to_code_is_named_and_mended() {
    let right = format!(
        "{SOUND}def show(state):\n    me = state['me'] - 1  # “mine”\n    return \"it’s\" * me"
    );
    let mut python = Child::start().unwrap();
    for (pasted, said) in [
        (right.replace("'me']", "‘me’]"), "At line 6: The code has curly quotes"),
        (right.replace("\"it’s\"", "“it’s”"), "At line 7: The code has curly quotes"),
        (right.replace("    ", "\u{a0} \u{a0} "), "At line 6: The code has no-break spaces"),
        (right.replace("    return", "\treturn"), "At line 7: The code has both tabs and spaces"),
        (right.replace(" - ", " − "), "At line 6: The code has long dashes"),
        (right.replace("def show", "def\u{200b} show"), "At line 5: The code has invisible"),
    ] {
        let run = own(&pasted, system("crash", 2, 0, 0));
        let mistake = transcribe(&mut python, &run).error.unwrap();
        assert!(mistake.to_string().starts_with(said), "{mistake}");
        assert_eq!(mistake.mended.as_ref(), Some(&right));
    }
    assert_all(&[("x = ('it’s'".into(), "At line 5: SyntaxError")]);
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
