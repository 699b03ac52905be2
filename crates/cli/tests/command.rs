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

    let (code, _, err) = corescope(&["check", "-", "--optimality"], &odd_core());
    assert_eq!(code, 2);
    assert!(err.contains("412,314,763,267 points"), "{err}");
}

fn example(name: &str) -> Value {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../course/examples");
    let mut paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let path =
        paths.find(|path| path.to_string_lossy().ends_with(&format!("-{name}.json"))).unwrap();
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

#[test]
fn what_cannot_be_searched_is_derived_and_says_so() {
    let large = example("horizon-moves-back");
    let (code, answer) = printed(&["knowledge", "-", "--json"], &large);
    let (trace, last) = (printed(&["trace", "-", "--json"], &large).1, &answer["times"][7]);
    assert_eq!((code, &last["common"]), (0, &trace["times"][7]["processes"][4]["core"]));
    assert!(last["derived"].as_str().unwrap().starts_with("Derived, not searched. ConCon"));
    assert_eq!(
        (&answer["times"][0]["points"], &answer["times"][0]["derived"]),
        (&json!(1), &Value::Null)
    );
    let table = corescope(&["knowledge", "-"], &example("vertex-cover")).1;
    assert!(
        table.contains("derived   at least [") && table.contains("Derived from Lemma 28"),
        "{table}"
    );

    let deaf = json!({"processes": 9, "max_faulty": 3, "rounds": 4, "model": "interval", "window": 4, "protocol": "mt-cc"});
    let ask = |time| {
        printed(&["why", "-", "--process", "1", "--time", time, "--at", "4", "--json"], &deaf).1
    };
    assert_eq!((&ask("0")["chain"], &ask("2")["chain"]), (&json!([]), &Value::Null));
    assert!(ask("0")["derived"].is_string() && ask("2")["derived"].is_string());
}

#[test]
fn a_chain_goes_on_until_the_node_is_shut_out() {
    let args = ["why", "-", "--process", "1", "--time", "0", "--at", "1", "--json", "--shut-out"];
    let answer = printed(&args, &calm(3)).1;
    let last = answer["chain"].as_array().unwrap().last().unwrap();
    assert_eq!(last["run"]["blocked"], json!([{"round": 1, "from": 1, "to": [2, 3, 4]}]));
    assert_eq!(last["witness"], answer["unseen_by"]);
}

#[test]
fn a_chain_calls_its_last_witness_nonfaulty_only_where_it_has_to_be() {
    let ending = |run: &Value, time, at| {
        let table = corescope(&["why", "-", "--process", "1", "--time", time, "--at", at], run).1;
        table.lines().last().unwrap().to_owned()
    };
    let (lasting, recovering) =
        (ending(&calm(3), "0", "1"), ending(&example("hidden-node"), "2", "3"));
    assert!(lasting.starts_with("In the last run the nonfaulty p"), "{lasting}");
    assert!(recovering.starts_with("In the last run p"), "{recovering}");
}

#[test]
fn map_lists_the_points_and_the_path() {
    let small = example("map-of-runs");
    let (code, map) =
        printed(&["map", "-", "--at", "1", "--process", "1", "--time", "0", "--json"], &small);
    let length = |map: &Value, key: &str| map[key].as_array().unwrap().len();
    assert_eq!(
        (code, length(&map, "points"), length(&map, "components"), length(&map, "path")),
        (0, 10, 1, 2)
    );
    assert_eq!(
        map["points"][map["path"][1].as_u64().unwrap() as usize]["unseen_by"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
    let table = |at| corescope(&["map", "-", "--at", at], &small).1;
    assert!(
        table("1").contains("leads from all 0 to all 1, so no protocol")
            && table("2").contains("No path")
    );
}

#[test]
fn trace_and_check_take_every_kind_of_puzzle() {
    for (name, step, key, value, code) in [
        ("two-deep", 2, "depth", json!(2), 0),
        ("muddy-children", 1, "depth", json!("common"), 0),
        ("consecutive-numbers", 1, "answers", json!([{"process": 1, "yes": false}]), 0),
        ("flp-wait", 4, "valence", json!("1-valent"), 0),
        ("first-lemma", 1, "without", json!({"process": 1, "decision": "0"}), 0),
        ("first-five", 1, "decisions", json!([{"process": 1, "value": "0"}]), 0),
        ("initially-dead", 2, "clique", json!([1, 2, 3, 4]), 0),
    ] {
        let puzzle = example(name);
        assert_eq!(
            printed(&["trace", "-", "--json"], &puzzle).1["steps"][step][key],
            value,
            "{name}"
        );
        assert!(corescope(&["trace", "-"], &puzzle).1.lines().count() > step + 2);
        assert_eq!(printed(&["check", "-", "--json"], &puzzle).0, code, "{name}");
    }
    let mut split = example("first-five")["open"].take();
    split["late"][2] = json!(1);
    let (code, report) = printed(&["check", "-", "--json"], &split);
    assert_eq!(
        (code, &report["properties"][0]["where"]["message"]),
        (1, &json!("p1 and p3 decide differently."))
    );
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
