//! Traces computed by a separate reference program.

use corescope_runs::Trace;
use serde_json::Value;

use crate::support::{fixtures, run, vector};

/// Every key of `expected` is in `actual` with the same value.
fn assert_covers(actual: &Value, expected: &Value, path: &str) {
    match (actual, expected) {
        (Value::Object(_), Value::Object(fields)) => {
            for (key, value) in fields {
                assert_covers(&actual[key], value, &format!("{path}.{key}"));
            }
        }
        (Value::Array(ours), Value::Array(theirs)) if ours.len() == theirs.len() => {
            for (index, (a, b)) in ours.iter().zip(theirs).enumerate() {
                assert_covers(a, b, &format!("{path}[{index}]"));
            }
        }
        _ => assert_eq!(actual, expected, "{path}"),
    }
}

#[test]
fn every_vector_matches_and_keeps_its_promises() {
    let mut count = 0;
    for entry in std::fs::read_dir(fixtures("vectors")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if !name.ends_with(".json") {
            continue;
        }
        let mut vector = vector(&name);
        let trace = Trace::new(run(vector["run"].take()));
        assert_covers(&serde_json::to_value(&trace).unwrap(), &vector["expect"], &name);
        let broken = trace.check().iter().find(|check| check.breaks_promise());
        assert!(broken.is_none() || trace.warning().is_some(), "{name}: {broken:?}");
        count += 1;
    }
    assert_eq!(count, 30);
}
