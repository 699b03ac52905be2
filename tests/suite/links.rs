use base64::Engine;
use corescope_course::{Exercise, Opened};
use corescope_formats::{Document, Link, ToJson, View};
use proptest::prelude::*;

use crate::support::{EVERY_MODEL, frozen, node, nodes, runs, seeded};

fn error(address: &str) -> String {
    Link::parse(address).unwrap_err().to_string()
}

#[test]
fn a_link_of_version_1_opens_whole_even_after_a_mail_program() {
    let address = frozen("link-v1.txt");
    let link = Link::parse(&address).unwrap();
    let Document::Run(run) = &link.document else { panic!("{link:?}") };
    assert_eq!((run.to_json(), link.place), (frozen("run-v1.json"), Some(node(run, 4, 5))));
    let (head, tail) = address.trim().split_at(120);
    assert_eq!(
        Link::parse(&format!("<{}\r\n {tail}>.", head.replace('&', "&amp;").replace(',', "%2C"))),
        Ok(link)
    );
}

#[test]
fn exercises_and_puzzles_of_version_1_open_and_travel_in_links() {
    let opened = Opened::from_bytes(frozen("exercise-v1.json").as_bytes()).unwrap();
    let linked = Opened::from_address(&frozen("link-v1-exercise.txt")).unwrap();
    let essence = |link: Opened| {
        link.exercise
            .map(|it: Exercise| (it.task, it.start, it.goals, it.par, it.solution))
            .unwrap()
    };
    assert_eq!(essence(opened), essence(linked));
    for kind in [
        "two-generals",
        "muddy-children",
        "consecutive-numbers",
        "flp",
        "ben-or",
        "neighbouring-inputs",
        "first-five",
        "initially-dead",
    ] {
        let file = frozen(&format!("puzzle-v1-{kind}.json"));
        let fragment = Opened::from_bytes(file.as_bytes()).unwrap().link.fragment().unwrap();
        assert_eq!(Link::parse(&fragment).unwrap().document.to_json(), file);
    }
}

#[test]
fn a_link_with_every_part_of_a_view_opens_whole() {
    let address = frozen("link-v1-view.txt");
    let link = Link::parse(&address).unwrap();
    let Document::Run(run) = &link.document else { panic!("{link:?}") };
    let view = View {
        beat: Some(2),
        why: Some((3, 0)),
        rival: Some(("acc".into(), "send-omission".into())),
        against: Some(link.document.clone()),
        asked: Some(node(run, 2, 0)),
        chain: Some(4),
        property: Some("uniformity".into()),
        clean_rounds: true,
        table: true,
    };
    assert_eq!((&link.view, link.fresh, link.answer), (&view, Some(17), Some(1)));
    assert_eq!(Link::parse(&link.fragment().unwrap()), Ok(link));
    assert!(error(&address.replace("beat=2", "beat=-2")).contains("\"beat\" should be a whole"));
}

#[test]
fn every_cut_of_a_link_is_noticed() {
    let address = frozen("link-v1.txt");
    let fragment = address.trim().split_once('#').unwrap().1;
    for length in 3..fragment.len() {
        assert!(error(&fragment[..length]).contains("cut short"), "{length}");
    }
    assert!(error(&fragment.replace("v=1", "v=2")).contains("newer release"));
    assert!(error(&fragment.replace("at=4", "at=0")).contains("\"at\" should be two numbers"));
    assert!(error(&fragment.replace("at=", "et=")).contains("unknown part"));
}

#[test]
fn a_link_that_inflates_hugely_is_refused() {
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 9 << 20], 1);
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb);
    assert!(error(&format!("v=1&run={bomb}")).contains("at most 8 MB"));
}

#[test]
fn no_link_passes_a_solution_on_however_it_is_spelt() {
    let respelt = frozen("exercise-v1.json").replace("\"solution\"", "// mine\n'Solution'");
    for file in [frozen("exercise-v1.json"), frozen("link-v1-exercise.txt"), respelt] {
        let opened = Opened::from_bytes(file.as_bytes()).unwrap();
        let passed_on = Opened::from_address(&opened.link.fragment().unwrap()).unwrap();
        let [before, after] = [opened, passed_on].map(|it| it.exercise.unwrap());
        assert!(
            before.solution.is_some() && after.solution.is_none() && before.goals == after.goals
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_link_gives_back_what_went_in(run in runs(EVERY_MODEL), title in "[\\\\\" a\n&=é]*", pick: prop::sample::Index) {
        let link = Link { place: Some(*pick.get(&nodes(&run))), tab: Some("matrix".into()), lesson: Some(("views".into(), "first-sight".into())), ..Link::to(Document::Run(run).titled(title)) };
        prop_assert_eq!(Link::parse(&link.fragment().unwrap()), Ok(link));
    }
}
