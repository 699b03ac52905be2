//! The figures of docs/concepts.md are what the command exports today.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;

#[test]
fn the_generated_figures_are_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/figures");
    let commands = fs::read_to_string(folder.join("commands.txt")).unwrap();
    assert!(!commands.is_empty());
    for line in commands.lines() {
        let (command, file) = line.split_once(" > ").unwrap();
        let arguments = command.split(' ').skip(1);
        let output = cargo_bin_cmd!("corescope").current_dir(&folder).args(arguments).unwrap();
        if std::env::var_os("CORESCOPE_GENERATE").is_some() {
            fs::write(folder.join(file), &output.stdout).unwrap();
        }
        let saved = fs::read(folder.join(file)).unwrap();
        assert!(saved == output.stdout, "{file}: run CORESCOPE_GENERATE=1 cargo test generated");
    }
}
