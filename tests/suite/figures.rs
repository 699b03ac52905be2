//! What a figure has to say for itself on a handout or a projector.

use corescope_explore::{Map, Theme};
use corescope_formats::Document;
use corescope_model::{Node, Time};
use corescope_protocols::{Protocol, Story};
use corescope_runs::{Edit, Trace, comparison, narration};
use corescope_scene::{Format, Frame, Layout, MapPicture, Point, map_key, puzzle_key};
use serde_json::json;

use crate::support::{course, example, run, system, traced};

const YELLOW: &str = "#ffe98a";

fn last(trace: &Trace) -> Node {
    trace.reference().at(trace.run().end())
}

fn frame<'a>(trace: &'a Trace, story: &'a Story) -> Frame<'a> {
    Frame::still(trace, Layout::for_export(trace.run(), last(trace)), last(trace), story)
}

fn tikz() -> &'static Format {
    Format::ALL.iter().find(|format| format.name == "tikz").unwrap()
}

#[test]
fn every_example_is_exported_with_its_key_and_with_no_character_as_a_code() {
    for example in course().examples {
        let (key, [svg, tikz]) = match example.document {
            Document::Run(run) => {
                let trace = Trace::new(run);
                let story = narration::story(&trace, last(&trace));
                let frame = frame(&trace, &story);
                (frame.key(), [&Format::SVG, tikz()].map(|format| format.of_run(&frame)))
            }
            Document::Puzzle(puzzle) => (
                puzzle_key(&puzzle.setup.notes(1)),
                [&Format::SVG, tikz()].map(|format| format.of_puzzle(&puzzle, 1).unwrap()),
            ),
        };
        assert!(key.len() >= 2 && !tikz.contains("[U+"), "{}", example.id);
        for entry in key {
            assert!(svg.contains(&format!(">{}<", entry.meaning)), "{}", example.id);
        }
    }
}

#[test]
fn a_comparison_says_which_region_is_which() {
    let trace = Trace::new(example("faulty-core-differs"));
    let other = Edit::Protocol(Protocol::named("uniconcon").unwrap());
    let rival = Trace::new(trace.run().edited(&[other]).unwrap());
    let story = comparison::compare(&trace, &rival, last(&trace));
    let svg = Format::SVG.of_run(&Frame { rival: Some(&rival), ..frame(&trace, &story) });
    assert!(svg.contains(">core under ConCon<") && svg.contains(">core under UniConCon<"));
}

#[test]
fn an_export_drops_the_yellow_of_an_edit_but_not_that_of_a_comparison() {
    let trace = Trace::new(example("first-click"));
    let yellows = |story: &Story, changed| {
        Format::SVG.of_run(&Frame { changed, ..frame(&trace, story) }).matches(YELLOW).count()
    };
    assert_eq!(yellows(&narration::story(&trace, last(&trace)), &[Time(2)]), 0);
    let against = comparison::against(&trace, &trace, last(&trace));
    assert_eq!(yellows(&against, &[Time(2)]), yellows(&against, &[]) + 1);
}

#[test]
fn tikz_spells_greek_letters_and_signs() {
    let mut file = system("crash", 3, 1, 2);
    file["inputs"] = json!([{"process": 1, "time": 0, "value": "α≥β²"}]);
    let trace = Trace::new(run(file));
    let story = narration::story(&trace, last(&trace));
    assert!(tikz().of_run(&frame(&trace, &story)).contains(r"{$\alpha$$\geq$$\beta$$^2$}"));
}

#[test]
fn each_run_on_the_path_between_the_values_is_sketched_large_with_what_changes() {
    for (id, at) in [("all-0-to-all-1", 1), ("why-not-yet", 2)] {
        let map = Map::new(&example(id), Time(at), Theme::Values, &[]).unwrap();
        let picture = MapPicture::new(&map, Point::new(970.0, 550.0));
        for &point in &map.path {
            let [_, _, width, height] = picture.spots[point].0;
            assert!(width >= 60 && height >= 50, "{id}: {width} by {height}");
        }
        let svg = Format::SVG.of_map(&map, id).unwrap();
        assert!(svg.matches(YELLOW).count() >= map.path.len(), "{id}");
        assert!(map_key(&map).iter().all(|entry| svg.contains(&entry.meaning)));
    }
}

#[test]
fn the_sketches_of_a_small_map_are_large_and_apart() {
    let run = example("map-of-runs");
    let map = Map::new(&run, Time(1), Theme::Node(run.inputs[0].node), &[]).unwrap();
    let spots = MapPicture::new(&map, Point::new(970.0, 550.0)).spots;
    for (index, &([x, y, width, height], _)) in spots.iter().enumerate() {
        assert!(width >= 90 && height >= 70, "{width} by {height}");
        let is_apart = |[a, b, ..]: [i32; 4]| (a - x).abs() > width || (b - y).abs() > height;
        assert!(spots[..index].iter().all(|other| is_apart(other.0)));
    }
}

#[test]
fn a_state_in_python_is_told_by_its_fields_with_those_that_change_first() {
    let trace = traced(example("python-king"));
    let rows = trace.ledger(Time(6));
    let names: Vec<&str> = rows.iter().map(|row| &*row.name).collect();
    assert_eq!(names, ["value at time 6", "firm at time 6", "done at time 6", "me", "n", "t"]);
    assert_eq!(rows[3].cells[1][0].text, "2");
    let told = |node| narration::story(&trace, node).last_beat().sentence.clone();
    let sentences: Vec<String> = trace.run().nodes().map(told).collect();
    assert!(sentences.iter().any(|it| it.ends_with("It sets firm to True.")), "{sentences:?}");
    assert!(!sentences.iter().any(|it| it.contains(" tab ")));
}
