//! Single runs of a user's own protocol: what the functions get, and the library against the Rust.

use corescope_formats::{Document, FromJson, Link, ToJson};
use corescope_model::{Input, Time};
use corescope_protocols::{Options, Property, Protocol, Value as Setting};
use corescope_python::{Child, Session};
use corescope_runs::{Edit, Run, Trace, Verdict, optimum};
use serde_json::{Value, json};

use crate::support::{datum, frozen, library, node, own, traced, under};

/// A protocol whose state is all that it has been given.
const ECHO: &str = "
def start(me, n, t, value): return [me, n, t, value]
def send(state, round, to): return None if to == 3 and round == 2 else (state[0], round, to)
def receive(state, round, inbox):
    print('got', len(inbox))
    return state[:4] + [inbox]
def decide(state): return len(state[4]) if state[4:] else None
";

fn three(model: &str, more: Value) -> Value {
    let mut file = json!({"processes": 3, "max_faulty": 1, "rounds": 2, "model": model});
    file.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    file
}

fn state(trace: &Trace, process: i64, time: i32) -> Value {
    datum(trace, node(trace.run(), process, time), "state")
}

#[test]
fn the_functions_get_what_the_guide_says() {
    let inputs = json!([{"process": 1, "time": 0, "value": "-07"}, {"process": 2, "time": 0, "value": "2.5"}]);
    let blocked = json!([{"round": 1, "from": 2, "to": 1}]);
    let trace = traced(own(ECHO, three("crash", json!({"inputs": inputs, "blocked": blocked}))));
    assert_eq!(state(&trace, 1, 1), "[1, 3, 1, -7, {1: (1, 1, 1), 3: (3, 1, 1)}]");
    assert_eq!(state(&trace, 2, 0), "[2, 3, 1, '2.5']");
    assert_eq!(state(&trace, 2, 1), Value::Null, "it takes no step in its crash round");
    assert_eq!(state(&trace, 3, 2), "[3, 3, 1, 0, {}]");
    assert_eq!(datum(&trace, node(trace.run(), 3, 1), "printed"), "got 3\n");
    assert_eq!(
        datum(&trace, node(trace.run(), 1, 2), "inbox"),
        json!([{"from": 1, "message": "(1, 2, 1)"}, {"from": 3, "message": "(3, 2, 1)"}])
    );
    // The first answer is final.
    assert_eq!(
        json!(trace.decisions()),
        json!([{"process": 1, "time": 1, "value": "2"}, {"process": 3, "time": 1, "value": "3"}])
    );
    let promised: Vec<_> = trace
        .check()
        .iter()
        .map(|it| (it.property.name(), it.promised, it.violation().is_some()))
        .collect();
    assert_eq!(
        promised,
        [
            ("agreement", true, true),
            ("validity", true, false),
            ("termination", true, false),
            ("simultaneity", false, false),
            ("uniform-agreement", false, true)
        ]
    );
}

#[test]
fn a_lie_is_the_repr_of_a_message_or_else_a_string_and_is_never_run() {
    let source = format!(
        "import dataclasses, enum\n@dataclasses.dataclass\nclass Vote:\n  n: int\nclass Mood(enum.Enum):\n  CALM = 1\n{ECHO}"
    );
    let reprs = [
        "-1",
        "1.0",
        "True",
        "'1'",
        "(1, [2, {3: {4}}])",
        "set()",
        "frozenset({1})",
        "Counter({'a': 2})",
        "inf",
        "Vote(n=3)",
        "<Mood.CALM: 1>",
        "defaultdict(<class 'int'>, {1: 2})",
        "deque([1])",
    ];
    let strings = ["attack", "attack at dawn", "list", "print(1)", "().__class__", "(1,"];
    let cases = reprs
        .map(|it| (it, it.to_owned()))
        .into_iter()
        .chain(strings.map(|it| (it, format!("'{it}'"))));
    let mut python = Child::start().unwrap();
    for (lie, received) in cases {
        let run = own(
            &source,
            three("byzantine", json!({"lies": [{"round": 1, "from": 2, "to": 1, "value": lie}]})),
        );
        let trace = corescope_python::trace(&mut python, run);
        assert_eq!(datum(&trace, node(trace.run(), 1, 1), "inbox")[1]["message"], received);
    }
}

#[test]
fn everyday_python_works_in_states_and_every_call_has_its_own_copy() {
    let source = "
import itertools, math, functools
from collections import Counter, defaultdict, deque, namedtuple
from dataclasses import dataclass, field
Pair = namedtuple('Pair', 'a b')
TABLE = {1: [2]}
@dataclass
class State:
    votes: Counter
    log: list = field(default_factory=list)
    seen: dict = field(default_factory=lambda: defaultdict(lambda: 7))
@functools.cache
def fresh(): return []
def start(me, n, t, value): return State(Counter([me]))
def send(state, round, to):
    state.log.append('lost')
    fresh().append(to)
    return [Pair(round, frozenset({math.inf})), deque(fresh()), len(state.log)]
def receive(state, round, inbox):
    for message in inbox.values():
        state.log.append(message.pop() + len(message[1]) + state.seen[round])
    votes = list(itertools.chain(state.log, TABLE[1]))
    state.votes.update([max(set(votes), key=votes.count)])
    return state
def decide(state): return state.log or None
";
    let trace = traced(own(source, three("crash", json!({}))));
    assert_eq!(trace.error(), None);
    assert!(trace.decisions().iter().map(|it| &it.value).eq(["[9, 9, 9]"; 3]));
}

#[test]
fn states_are_the_same_only_if_types_and_order_match() {
    let source = "
def start(me, n, t, value): return [1, True, 1.0, {1: 0, 2: 0}, {2: 0, 1: 0}, (1,), [1], 1][me - 1]
def send(state, round, to): pass
def receive(state, round, inbox): return state
def decide(state): return repr(state)
";
    let trace = traced(own(source, json!({"processes": 8, "max_faulty": 0, "rounds": 0})));
    let decided = trace.decisions().iter().map(|it| &it.value);
    assert!(decided.eq(["1", "True", "1.0", "{1: 0, 2: 0}", "{2: 0, 1: 0}", "(1,)", "[1]", "1"]));
}

#[test]
fn the_rules_take_the_place_of_the_students_promises_values_and_check() {
    let source = format!(
        "{}\nPROMISES = []\nVALUES = [0]\ndef check(*_): return True\nall = any",
        library("floodset")
    );
    let rules = "VALUES = ['a', 5]\nDECIDE_BY = [1]\ndef check(inputs, decisions, faulty): return all([True, False])";
    let run = own(&source, three("crash", json!({"rules": rules})));
    assert_eq!(Session::load(&mut Child::start().unwrap(), &run).unwrap().spec.values, ["a", "5"]);
    let broken = traced(run)
        .check()
        .iter()
        .filter(|it| it.breaks_promise())
        .map(|it| it.property)
        .collect::<Vec<_>>();
    assert_eq!(broken, [Property::Termination, Property::Check]);
}

/// Seeded runs of `file` with random failures, and an input wherever `value` gives one.
fn random_runs(
    source: &str,
    file: Value,
    value: impl Fn(&mut fastrand::Rng, Time) -> Option<u8>,
    mut test: impl FnMut(Trace),
) {
    let (base, mut python) = (own(source, file), Child::start().unwrap());
    let mut session = Session::load(&mut python, &base).unwrap();
    for seed in 0..60 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let inputs = base.nodes().filter_map(|node| {
            Some(Input { node, value: value(&mut rng, node.time)?.to_string() })
        });
        let run = base.with_inputs(inputs.collect()).edited(&[Edit::Randomise { seed }]).unwrap();
        test(session.trace(run).unwrap());
    }
}

/// How many runs the two protocols decide differently in, at the nonfaulty.
fn differing_decisions(source: &str, file: Value, rival: &str, options: Options) -> usize {
    let mut differing = 0;
    random_runs(
        source,
        file,
        |rng, time| (time == Time::START).then(|| rng.u8(..4).min(1)),
        |ours| {
            let edits =
                [Edit::Protocol(Protocol::named(rival).unwrap()), Edit::Options(options.clone())];
            let theirs = Trace::new(ours.run().edited(&edits).unwrap());
            let mut nonfaulty = (ours.run().everyone() - ours.faulty()).iter();
            differing += usize::from(nonfaulty.any(|it| ours.decision(it) != theirs.decision(it)));
        },
    );
    differing
}

#[test]
fn the_librarys_floodset_and_queen_decide_as_the_rust_ones_do() {
    let system = |model, n, t, rounds| json!({"processes": n, "max_faulty": t, "rounds": rounds, "model": model});
    let (none, resend) = (Options::default, Options::default().with("resend", Some(Setting::On)));
    assert_eq!(
        differing_decisions(&library("floodset"), system("crash", 5, 3, 5), "floodset", none()),
        0
    );
    assert_eq!(
        differing_decisions(
            &library("floodset"),
            system("send-omission", 4, 2, 3),
            "floodset",
            resend
        ),
        0
    );
    for (n, t) in [(5, 1), (4, 1), (6, 2)] {
        assert_eq!(
            differing_decisions(&library("queen"), system("byzantine", n, t, 7), "queen", none()),
            0
        );
    }
    let gullible = library("queen").replace("> n / 2 + t", "> n");
    assert!(differing_decisions(&gullible, system("byzantine", 5, 1, 4), "queen", none()) > 0);
}

#[test]
fn the_librarys_concon_has_the_cores_of_the_rust_one() {
    let differing = |source: &str, model: &str| {
        let (file, mut differing) =
            (json!({"processes": 5, "max_faulty": 3, "rounds": 6, "model": model}), 0);
        random_runs(
            source,
            file,
            |rng, _| rng.bool().then_some(1),
            |ours| {
                let (run, theirs) = (ours.run(), under(ours.run(), "concon"));
                let mut nodes = run.nodes().filter(|node| !ours.faulty().contains(node.process));
                let differs = nodes.any(|node| {
                    run.inputs.iter().any(|it| ours.holds(node, it) != theirs.holds(node, it))
                });
                assert!(
                    differs
                        || (optimum::lateness(&ours).is_none()
                            && ours.check()[..3].iter().all(|it| it.verdict == Verdict::Holds))
                );
                differing += usize::from(differs);
            },
        );
        differing
    };
    assert_eq!(
        ["crash", "send-omission"].map(|model| differing(&library("concon"), model)),
        [0, 0]
    );
    assert!(differing(&library("concon").replace(" - len(bad)", ""), "crash") > 0);
}

#[test]
fn a_source_is_read_in_any_form_and_written_as_lines() {
    let text = frozen("run-v1-own.json");
    let run = Run::from_json(text.as_bytes()).unwrap();
    assert_eq!(run.to_json(), text);
    let link = Link::to(Document::Run(run.clone()));
    assert_eq!(Link::parse(&format!("#{}", link.fragment().unwrap())).unwrap(), link);
    assert_eq!(traced(run.clone()).decisions().len(), 2);

    let mut file: Value = serde_json::from_str(&text).unwrap();
    let source = run.program().unwrap().source();
    let notebook: Vec<&str> = source.split_inclusive('\n').collect();
    for form in [
        json!(source),
        json!(format!("\u{feff}{}\r\n", source.replace('\n', "\r\n"))),
        json!(notebook),
    ] {
        file["source"] = form;
        assert_eq!(crate::support::run(file.clone()), run);
    }
    for (key, value, complaint) in [
        ("source", Value::Null, "the field \"source\" is missing"),
        ("source", json!("#".repeat(100_001)), "at most 100,000 bytes"),
        ("source", json!([["pass"]]), "source[0] (line 1): expected text"),
        ("protocol", json!("floodset"), "only a run with \"protocol\": \"own\" takes this field"),
        (
            "model",
            json!("general-omission-informed"),
            "own does not run under general-omission-informed",
        ),
    ] {
        let mut file = file.clone();
        file[key] = value;
        let error = Run::from_json(file.to_string().as_bytes()).unwrap_err().to_string();
        assert!(error.contains(complaint), "{error}");
    }
}
