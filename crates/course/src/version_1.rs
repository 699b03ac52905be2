//! The course of version 1, whose progress went by titles and whose links went by numbers.
//! Users still have both, so these tables never change.

/// In the order of the numbers: each lesson's title, its id, and the ids of its steps, between spaces.
const LESSONS: &[(&str, &str, &str)] = &[
    ("Views", "views", "shrink-a-view first-sight keep-it-out"),
    (
        "Knowledge and common knowledge",
        "knowledge-and-common-knowledge",
        "depth no-announcement announce second-question",
    ),
    ("Two generals", "two-generals", "four-messengers catch-one eight-messengers"),
    ("Why t + 1 rounds", "why-t-1-rounds", "one-round second-crash one-more-round"),
    ("G and B", "g-and-b", "good bad hearsay"),
    ("Horizons", "horizons", "no-failures bring-it-down a-round-later"),
    ("The core", "the-core", "first-entry sooner one-failure-a-round"),
    ("The fixed point", "the-fixed-point", "walk-back two-steps landing"),
    ("Why nothing is faster", "why-nothing-is-faster", "unheard first-link break-the-chains"),
    ("Uniformity", "uniformity", "differing-core catching-up mend-it"),
    ("Recoveries", "recoveries", "second-failure instances sooner"),
    ("Ambiguous blame and liars", "ambiguous-blame-and-liars", "signatures conflicts a-lie"),
];

const EXERCISES: &[(&str, &str)] = &[
    ("Keep it quiet", "keep-it-quiet"),
    ("Two suspects", "two-suspects"),
    ("Raise the alarm", "raise-the-alarm"),
    ("Two rounds early", "two-rounds-early"),
    ("Move the horizon back", "move-the-horizon-back"),
    ("Late to the core", "late-to-the-core"),
    ("A long walk back", "a-long-walk-back"),
    ("Make a faulty core differ", "make-a-faulty-core-differ"),
    ("Ready, aim, fire", "ready-aim-fire"),
    ("The crash chain", "the-crash-chain"),
    ("Better late than never", "better-late-than-never"),
    ("Sender faulty", "sender-faulty"),
    ("Three culprits, t = 1", "three-culprits-t-1"),
    ("Regicide", "regicide"),
    ("Too few to sign", "too-few-to-sign"),
    ("Caught in the act", "caught-in-the-act"),
    ("Two-faced", "two-faced"),
];

/// The ids of a lesson and its step, from their numbers.
pub(crate) fn step_ids(lesson: &str, step: &str) -> Option<(&'static str, &'static str)> {
    let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
    let (_, id, steps) = LESSONS.get(index(lesson)?)?;
    Some((id, steps.split(' ').nth(index(step)?)?))
}

/// The ids of the lesson with this title, and of its steps.
pub(crate) fn lesson_ids(title: &str) -> Option<(&'static str, &'static str)> {
    LESSONS.iter().find(|lesson| lesson.0 == title).map(|lesson| (lesson.1, lesson.2))
}

pub(crate) fn exercise_id(title: &str) -> Option<&'static str> {
    EXERCISES.iter().find(|exercise| exercise.0 == title).map(|exercise| exercise.1)
}
