//! What the readers promise of any bytes. The fuzzer in `fuzz/` shares this file.

use corescope_engine::course::Judgement;
use corescope_engine::{Document, Link, Trace};
use corescope_model::Time;

/// None if `bytes` are refused. Panics if what is read does not survive a round trip.
pub(crate) fn read(bytes: &[u8]) -> Option<Link> {
    let link = Link::open(bytes).ok()?;
    assert_eq!(
        Document::from_json(link.document.to_json().as_bytes()).as_ref(),
        Ok(&link.document)
    );
    let shared = Link::parse(&link.fragment().unwrap()).unwrap();
    assert_eq!((&shared.document, shared.place), (&link.document, link.place));
    assert_eq!(shared.exercise.is_some(), link.exercise.is_some());
    Some(link)
}

/// Checks and tells the run, and judges it if it comes with an exercise.
pub(crate) fn play(link: Link) -> Option<Judgement> {
    let Document::Run(run) = link.document else { return None };
    let (node, trace) =
        (run.everyone().least().unwrap().at(run.end().min(Time(3))), Trace::new(run));
    assert!(!trace.check().is_empty() && !trace.story(node).beats.is_empty());
    let exercise = link.exercise?;
    let judged = exercise.judge(&trace);
    assert_eq!(judged.goals.len(), exercise.goals.len());
    Some(judged)
}
