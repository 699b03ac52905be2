use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/formats/run-v1.json");

fn corescope(args: &[&str], stdin: &Value) -> (i32, String, String) {
    let output =
        cargo_bin_cmd!("corescope").args(args).write_stdin(stdin.to_string()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn odd_core() -> Value {
    json!({"processes": 4, "max_faulty": 2, "rounds": 6,
        "blocked": [{"round": 3, "from": 2, "to": 4}, {"round": 4, "from": 4, "to": 2}]})
}

#[test]
fn trace_prints_a_table_with_the_inputs() {
    let (code, out, _) = corescope(&["trace", SAMPLE], &Value::Null);
    let rows: Vec<String> =
        out.lines().map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(code, 0);
    assert!(
        rows.contains(&"0 p1 [0 . . . .] {1, 2, 3, 4, 5} {} 4 -1 [. . . . .] 0 > -4".into()),
        "{out}"
    );
    assert!(rows.contains(&"alarm p2 at time 0 at time 4".into()), "{out}");
}

#[test]
fn trace_reads_standard_input_and_prints_json() {
    let (code, out, _) = corescope(&["trace", "-", "--json"], &odd_core());
    let trace: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((code, &trace["decisions"]), (0, &json!([])));
    assert_eq!(trace["times"][3]["processes"][0]["core"], json!([0, 0, 0, 0]));
    assert!(trace["times"][6]["processes"][0].get("horizon").is_none());
}

#[test]
fn an_unpromised_violation_is_shown_and_passes() {
    let (code, out, _) = corescope(&["check", "-"], &odd_core());
    assert_eq!(code, 0);
    assert!(out.contains("violated (not promised)"), "{out}");

    let report: Value =
        serde_json::from_str(&corescope(&["check", "-", "--json"], &odd_core()).1).unwrap();
    let uniformity = &report["properties"][3];
    assert_eq!(
        (&uniformity["verdict"], &uniformity["promised"]),
        (&json!("violated"), &json!(false))
    );
    assert_eq!(uniformity["where"]["time"], 5);
}

#[test]
fn a_broken_precondition_warns_and_still_runs() {
    let run = json!({"processes": 3, "max_faulty": 2, "rounds": 1});
    let (code, out, err) = corescope(&["check", "-"], &run);
    assert_eq!(code, 0);
    assert!(err.starts_with("warning: ConCon assumes t <= n - 2"), "{err}");
    assert!(out.contains("not yet due"), "{out}");
}

#[test]
fn bad_input_exits_2_with_the_cause() {
    let (code, out, err) = corescope(&["trace", "-"], &json!({"processes": 1}));
    assert_eq!((code, out.as_str()), (2, ""));
    assert!(err.starts_with("error: standard input: processes (line 1): expected"), "{err}");

    let (code, _, err) = corescope(&["check", "missing.json"], &Value::Null);
    assert_eq!(code, 2);
    assert!(err.starts_with("error: cannot read missing.json"), "{err}");
}

fn printed(args: &[&str], stdin: &Value) -> (i32, Value) {
    let (code, out, _) = corescope(args, stdin);
    (code, serde_json::from_str(&out).unwrap())
}

fn calm(rounds: usize) -> Value {
    json!({"processes": 4, "max_faulty": 2, "rounds": rounds, "model": "crash"})
}

#[test]
fn knowledge_gives_cuts_or_refuses_with_the_size() {
    let (code, answer) = printed(&["knowledge", "-", "--json"], &calm(3));
    assert_eq!(
        (code, &answer["times"][3]),
        (0, &json!({"time": 3, "common": [0, 0, 0, 0], "points": 2731}))
    );
    assert!(
        corescope(&["check", "-", "--optimality"], &calm(3)).1.contains("optimality       holds")
    );

    let (code, _, err) = corescope(&["knowledge", "-"], &odd_core());
    assert_eq!(code, 2);
    assert!(err.contains("412,314,763,267 points"), "{err}");
}

#[test]
fn why_gives_a_chain_or_says_since_when() {
    let ask = |at| {
        printed(&["why", "-", "--process", "1", "--time", "0", "--at", at, "--json"], &calm(3)).1
    };
    let chain = ask("1");
    assert_eq!(chain["chain"][0]["run"]["blocked"], json!([]));
    assert!(
        chain["chain"][1]["run"]["blocked"][0]["to"]
            .as_array()
            .unwrap()
            .contains(&chain["unseen_by"])
    );
    assert_eq!(ask("3")["in_core_since"], 3);

    let (_, table, _) =
        corescope(&["why", "-", "--process", "1", "--time", "0", "--at", "1"], &calm(3));
    assert!(table.contains("cannot tell: block p1 -> "), "{table}");
    let (code, _, err) =
        corescope(&["why", "-", "--process", "9", "--time", "0", "--at", "1"], &calm(3));
    assert_eq!((code, err.as_str()), (2, "error: --process 9: the run has processes 1 to 4\n"));
}

#[test]
fn search_exits_1_with_a_counterexample_that_check_confirms() {
    let (code, found) =
        printed(&["search", "-", "--property", "uniformity", "--json"], &odd_core());
    assert_eq!(code, 1);
    assert!(
        corescope(&["check", "-"], &found["counterexample"]).1.contains("violated (not promised)")
    );
    let (code, clear) = printed(&["search", "-", "--property", "consistency", "--json"], &calm(3));
    assert_eq!(
        (code, &clear["explored"], &clear["counterexample"]),
        (0, &json!(2731), &Value::Null)
    );
}

#[test]
fn a_broken_promise_exits_1() {
    let run = json!({"processes": 2, "max_faulty": 1, "rounds": 2, "protocol": "acc",
        "blocked": [{"round": 1, "from": 2, "to": 1}, {"round": 2, "from": 2, "to": 1}]});
    assert_eq!(corescope(&["check", "-"], &run).0, 1);
}
