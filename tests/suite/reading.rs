//! What the readers promise of any bytes. The fuzzer in `fuzz/` shares this file.

use corescope_course::{Judgement, Opened};
use corescope_formats::{Document, FromJson, ToJson};
use corescope_model::Time;
use corescope_runs::{Trace, narration};

/// None if `bytes` are refused. Panics if what is read does not survive a round trip.
pub(crate) fn read(bytes: &[u8]) -> Option<Opened> {
    let opened = Opened::from_bytes(bytes).ok()?;
    let link = &opened.link;
    assert_eq!(
        Document::from_json(link.document.to_json().as_bytes()).as_ref(),
        Ok(&link.document)
    );
    let shared = Opened::from_address(&link.fragment().unwrap()).unwrap();
    assert_eq!((&shared.link.document, shared.link.place), (&link.document, link.place));
    assert_eq!(shared.exercise.is_some(), opened.exercise.is_some());
    Some(opened)
}

/// Checks and tells the run, and judges it if it comes with an exercise.
pub(crate) fn play(Opened { link, exercise, .. }: Opened) -> Option<Judgement> {
    let Document::Run(run) = link.document else { return None };
    let node = run.everyone().least().unwrap().at(run.end().min(Time(3)));
    let trace = Trace::new(run);
    assert!(
        trace.check().is_empty() == trace.run().program().is_some()
            && !narration::story(&trace, node).beats.is_empty()
    );
    let exercise = exercise?;
    let judged = exercise.judge(&trace);
    assert_eq!(judged.goals.len(), exercise.goals.len());
    Some(judged)
}
