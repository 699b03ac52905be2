//! The student's progress in the storage.

use corescope_course::Progress;

use super::keys::{PROGRESS, get, remove, set, under};

pub(super) fn read() -> Progress {
    let scores = under(PROGRESS).into_iter();
    Progress::from_scores(scores.filter_map(|(name, score)| Some((name, score.parse().ok()?))))
}

/// Stores what has changed since `before`. False if the browser refuses.
pub(super) fn write(before: &Progress, now: &Progress) -> bool {
    // Only a reset loses anything.
    if before.scores().any(|(name, _)| now.scores().all(|score| score.0 != name)) {
        under(PROGRESS).iter().for_each(|(name, _)| remove(&format!("{PROGRESS}{name}")));
    }
    now.scores().all(|(name, score)| {
        let key = format!("{PROGRESS}{name}");
        // Another tab may have done better in the meantime.
        get(&key).and_then(|old| old.parse().ok()).is_some_and(|old: usize| old <= score)
            || set(&key, &score.to_string())
    })
}
