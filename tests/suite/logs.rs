use corescope_runs::Trace;
use serde_json::json;

use crate::support::run;

fn trace(value: &str) -> Trace {
    Trace::new(run(json!({"processes": 3, "max_faulty": 1, "rounds": 2,
        "inputs": [{"process": 1, "time": 0, "value": value}], "blocked": [{"round": 1, "from": 3, "to": 2}]})))
}

#[test]
fn csv_has_a_row_for_each_node_and_no_formula() {
    let csv: String = corescope_formats::csv(&trace("=1+1,\"a\"\nb")).collect();
    assert!(
        csv.contains(
            "\n0,1,false,\"'=1+1,\"\"a\"\"\nb\",[],[0 -1 -1],[-1 -1 -1],[1 2 3],[],2,-1,,\n"
        ),
        "{csv}"
    );
    assert!(csv.contains("\n1,2,false,,[3],[0 1 -1],[-1 -1 -1],[1 2],[3],2,-1,,\n"), "{csv}");
    assert_eq!(csv.lines().count(), 1 + 9 + 1);
}

#[test]
fn csv_has_no_control_character_that_a_terminal_would_obey() {
    let cells = ["a\u{1b}[2Jb\u{7}\u{9b}\u{7f}\0", "\u{1b}=1", "c\rd\te"].map(String::from);
    assert_eq!(corescope_formats::csv_row(&cells), "a [2Jb    ,' =1,\"c d\te\"\n");
    let csv: String = corescope_formats::csv(&trace("\u{1b}[31m")).collect();
    assert!(csv.contains(", [31m,"), "{csv}");
}

#[test]
fn shiviz_has_two_lines_for_each_node_whatever_the_text() {
    let log: String = corescope_formats::shiviz(&trace("a\np1 {\"p1\":9}\u{2028}b")).collect();
    let lines: Vec<&str> = log.split(['\n', '\u{2028}']).collect();
    assert_eq!(lines[..3], [r"(?<host>\S*) (?<clock>{.*})\n(?<event>.*)", "", r#"p1 {"p1":1}"#]);
    assert_eq!(lines[10..12], [r#"p2 {"p1":1,"p2":2}"#, "time 1; lost message from p3"]);
    assert_eq!(lines.len(), 2 + 2 * 9 + 1);
}
