//! What is common knowledge at each time of a run.

use corescope_model::{Cut, Progress, Refused, Time};
use corescope_runs::Trace;
use corescope_similarity::{Size, System};

use super::derived::{Derived, Theorem};

/// What is common knowledge at one time, and how that was found.
pub enum Knowledge {
    /// Found in the similarity graph, which has this many points.
    Searched(Cut, u64),
    Derived(Derived),
    Unknown(Refused),
}

/// What is common knowledge at each time, by search alone. Each comes with the number of points.
pub fn common_knowledge(trace: &Trace, progress: Progress) -> Result<Vec<(Cut, u64)>, Refused> {
    let run = trace.run();
    Size::of(run.adversary(), run.end()).fits()?;
    // The last system dwarfs the others, so its progress stands for all.
    let earlier = Time::START.through(run.end() - 1).map(|time| search(trace, time, &mut |_| ()));
    earlier.chain(std::iter::once_with(|| search(trace, run.end(), progress))).collect()
}

fn search(trace: &Trace, time: Time, progress: Progress) -> Result<(Cut, u64), Refused> {
    let mut system = System::new(trace.run(), time, progress)?;
    Ok((system.common(trace.execution()), system.points()))
}

/// What is common knowledge at each time: by search if the whole run allows that, and otherwise from the theorems where they apply.
pub fn knowledge(trace: &Trace, progress: Progress) -> Result<Vec<Knowledge>, Refused> {
    let run = trace.run();
    let searched = |(common, points)| Knowledge::Searched(common, points);
    let refused = match common_knowledge(trace, progress) {
        Ok(all) => return Ok(all.into_iter().map(searched).collect()),
        Err(refused) => refused,
    };
    let theorem = Theorem::on(trace).ok_or(refused)?;
    let at = |time| match theorem.at(time) {
        Some(derived) if !Size::of(run.adversary(), time).is_small() => Knowledge::Derived(derived),
        _ => search(trace, time, &mut |_| ()).map_or_else(Knowledge::Unknown, searched),
    };
    Ok(run.times().map(at).collect())
}

/// How an answer about time `at` is known, if that is not by search.
pub fn derivation(trace: &Trace, at: Time) -> Option<Derived> {
    if Size::of(trace.run().adversary(), at).fits().is_ok() {
        return None;
    }
    Theorem::on(trace)?.at(at)
}
