use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const FLOODSET: &str = "course/library/1-floodset.py";
const OWN: &str = "tests/formats/run-v1-own.json";
const ASSIGNMENT: &str = "tests/formats/exercise-v1-assignment.json";

fn corescope(args: &[&str]) -> Command {
    let mut command = cargo_bin_cmd!("corescope");
    command.current_dir(ROOT).args(args);
    command
}

fn outcome(command: &mut Command) -> (i32, String, String) {
    let (output, text) = (command.output().unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn system(model: &str) -> String {
    json!({"processes": 3, "max_faulty": 1, "rounds": 2, "model": model}).to_string()
}

fn folder(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());
    folder
}

fn read(path: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

#[test]
fn python_in_a_file_or_a_link_runs_only_when_it_is_allowed() {
    let (_, link, _) = outcome(&mut corescope(&["export", OWN, "--to", "link"]));
    for args in
        [&["trace", "-"][..], &["check", "-"], &["search", "-"], &["export", "-", "--to", "csv"]]
    {
        for input in [read(OWN), link.clone()] {
            let (code, out, error) = outcome(corescope(args).write_stdin(input.clone()));
            assert!(
                code == 2 && out.is_empty() && error.contains("--allow-python"),
                "{args:?}: {error}"
            );
            assert_ne!(outcome(corescope(args).arg("--allow-python").write_stdin(input)).0, 2);
        }
    }
    // The file's rules are somebody's code too.
    assert_eq!(outcome(&mut corescope(&["check", OWN, "--source", FLOODSET])).0, 2);
    assert_eq!(outcome(&mut corescope(&["grade", ASSIGNMENT, FLOODSET])).0, 2);
}

#[test]
fn a_counterexample_fails_again_under_check() {
    for model in ["send-omission", "byzantine"] {
        let search = ["search", "-", "--source", FLOODSET, "--property", "agreement", "--json"];
        let (code, out, _) = outcome(corescope(&search).write_stdin(system(model)));
        let found: Value = serde_json::from_str(&out).unwrap();
        let (again, table, _) = outcome(
            corescope(&["check", "-", "--allow-python"])
                .write_stdin(found["counterexample"].to_string()),
        );
        assert_eq!((code, again), (1, 1));
        assert!(table.contains(found["where"]["message"].as_str().unwrap()), "{table}");
    }
    let (code, out, _) =
        outcome(corescope(&["search", "-", "--source", FLOODSET]).write_stdin(system("crash")));
    assert!(
        code == 0
            && out.starts_with(
                "Every run keeps agreement, validity and termination. That covers all 8 ways"
            ),
        "{out}"
    );
}

#[test]
fn a_source_runs_the_same_however_it_was_saved() {
    let plain = read(FLOODSET);
    let windows = format!("\u{feff}{}", plain.replace('\n', "\r\n").replace("    ", "\t"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    // A student's json.py in the working folder is not Python's.
    let files: [(&str, &[u8]); 3] =
        [("json.py", plain.as_bytes()), ("b.py", windows.as_bytes()), ("c.py", &utf16)];
    let folder = folder("saved", &files);
    let traces = files.map(|(name, _)| {
        outcome(
            corescope(&["trace", "-", "--source", name])
                .current_dir(&folder)
                .write_stdin(system("crash")),
        )
    });
    assert!(
        traces[0].1.contains("{'least': 0, 'left': 1}") && traces.iter().all(|it| *it == traces[0]),
        "{traces:?}"
    );
}

#[test]
fn a_mistake_is_bad_input_and_is_named_with_its_place() {
    let source =
        read(FLOODSET).replace("    return state\n", "    print('so far')\n    return stat\n");
    let source = folder("mistake", &[("a.py", source.as_bytes())]).join("a.py");
    let (code, out, error) =
        outcome(corescope(&["trace", "-", "--source"]).arg(&source).write_stdin(system("crash")));
    assert_eq!((code, &*out), (2, ""));
    assert!(
        error.starts_with("so far\nerror: At line 14, process 1, round 1: NameError"),
        "{error}"
    );
    assert_eq!(
        outcome(corescope(&["search", "-", "--source"]).arg(&source).write_stdin(system("crash")))
            .0,
        1
    );
}

#[test]
fn without_python_the_command_says_how_to_get_it_and_all_else_works() {
    let without = |args: &[&str]| {
        outcome(
            corescope(args).env("CORESCOPE_PYTHON", "no-such-python").write_stdin(system("crash")),
        )
    };
    for args in [
        &["trace", "-", "--source", FLOODSET][..],
        &["grade", ASSIGNMENT, FLOODSET, "--allow-python"],
    ] {
        let (code, _, error) = without(args);
        assert!(
            code == 2 && error.contains("python.org") && error.contains("CORESCOPE_PYTHON"),
            "{error}"
        );
    }
    assert_eq!(without(&["check", "-"]).0, 0);
}

#[cfg(unix)]
#[test]
fn the_variable_may_wrap_python_in_another_command() {
    let mut command = corescope(&["check", "-", "--source", FLOODSET]);
    let wrapper = "sh -c 'echo wrapped >&2; exec python3 \"$@\"' sh";
    let (code, _, error) =
        outcome(command.env("CORESCOPE_PYTHON", wrapper).write_stdin(system("crash")));
    assert_eq!((code, &*error), (0, "wrapped\n"));
}

#[test]
fn grade_marks_every_file_and_links_each_failure_to_its_counterexample() {
    let (right, wrong) = (read("course/library/2-early-stopping.py"), read(FLOODSET));
    let cheat = format!("{wrong}\nPROMISES = []\nDECIDE_BY = []");
    let stuck =
        right.replace("heard = list(inbox)", "while 1 not in inbox: pass\n    heard = list(inbox)");
    let files: [(&str, &[u8]); 7] = [
        ("a.py", b"def start(:"),
        ("b.py", stuck.as_bytes()),
        ("c.py", b"import collections\ncollections._sys.modules['os']._exit(0)"),
        ("d.py", cheat.as_bytes()),
        ("e.pdf", b"%PDF"),
        ("f.py", b"PK\x03\x04"),
        ("g.py", right.as_bytes()),
    ];
    let mut grade = corescope(&[
        "grade",
        ASSIGNMENT,
        "--allow-python",
        "--json",
        "--base",
        "https://example.org/",
    ]);
    let (code, out, _) = outcome(grade.arg(folder("assignment", &files)));
    let marks = serde_json::from_str::<Value>(&out).unwrap()["marks"].take();
    let expected = [
        ("fail", "At line 1: SyntaxError"),
        (
            "fail",
            if cfg!(unix) {
                "At line 16, process 2, round 1: One call ran"
            } else {
                "Python was stopped"
            },
        ),
        ("fail", "Python was stopped"),
        ("fail", "the deadline is time 1."),
        ("unreadable", "neither a .py file"),
        ("unreadable", "not plain text"),
        ("pass", "Every run is covered."),
    ];
    for (index, (verdict, note)) in expected.into_iter().enumerate() {
        let mark = &marks[index];
        assert!(
            mark["verdict"] == verdict && mark["note"].as_str().unwrap().contains(note),
            "{mark}"
        );
        assert_eq!(
            mark["counterexample"]
                .as_str()
                .is_some_and(|it| it.starts_with("https://example.org/#")),
            verdict == "fail"
        );
    }
    let link = marks[3]["counterexample"].as_str().unwrap();
    let (again, table, _) = outcome(corescope(&["check", "-", "--allow-python"]).write_stdin(link));
    assert!((code, again) == (0, 1) && table.contains("the deadline is time 1."), "{table}");
}
