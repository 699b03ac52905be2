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
