//! What the docs show is what the product has.

use corescope_course::Example;
use corescope_formats::FromJson;

use crate::support::fixtures;

fn read(path: &str) -> String {
    std::fs::read_to_string(fixtures("..").join(path)).unwrap()
}

fn blocks(page: &str, language: &str) -> Vec<String> {
    let code = |rest: &str| rest.split("```").next().unwrap().to_owned();
    read(page).split(&format!("```{language}\n")).skip(1).map(code).collect()
}

#[test]
fn the_protocol_and_the_option_are_quoted_from_the_source() {
    let [protocol, option] = &blocks("docs/architecture.md", "rust")[..] else { panic!() };
    assert_eq!(*protocol, read("crates/protocols/src/catalogue/accd.rs"));
    assert!(read("crates/protocols/src/catalogue/trb.rs").contains(option));
}

#[test]
fn the_sample_example_opens() {
    let example = Example::from_json(blocks("docs/course-files.md", "json")[0].as_bytes()).unwrap();
    assert_eq!(example.document.title(), "One lost message");
}
