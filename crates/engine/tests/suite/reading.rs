//! What the readers promise of any bytes. The fuzzer in `fuzz/` shares this file.

use corescope_engine::{Document, Link, Time, Trace};

/// False if `bytes` are refused. Panics if what is read does not survive a round trip, or a run.
pub(crate) fn is_read_soundly(bytes: &[u8]) -> bool {
    let Ok(link) = Link::open(bytes) else { return false };
    assert_eq!(
        Document::from_json(link.document.to_json().as_bytes()).as_ref(),
        Ok(&link.document)
    );
    let shared = Link::parse(&link.fragment().unwrap()).unwrap();
    assert_eq!((&shared.document, shared.place), (&link.document, link.place));
    assert_eq!(shared.exercise.is_some(), link.exercise.is_some());
    // Larger runs would take the time, and try no other code.
    if let Document::Run(run) = link.document
        && run.n() * run.rounds() <= 400
    {
        let (node, trace) =
            (run.everyone().least().unwrap().at(run.end().min(Time(3))), Trace::new(run));
        assert!(!trace.check().is_empty() && !trace.story(node).beats.is_empty());
        // A link may pair an exercise with any run, and each goal must still get a reading.
        assert!(link.exercise.is_none_or(|it| it.judge(&trace).goals.len() == it.goals.len()));
    }
    true
}
