//! What is common knowledge at each time of a run.

use corescope_model::{Cut, Time};
use corescope_protocols::Trace;
use corescope_similarity::{Progress, Refused, Rules, System};

use crate::derived::{Derived, Theorem};

pub enum Knowledge {
    /// With the number of points.
    Searched(Cut, u64),
    Derived(Derived),
    Unknown(Refused),
}

/// By search alone, and with the number of points searched for each time.
pub fn common_knowledge(trace: &Trace, progress: Progress) -> Result<Vec<(Cut, u64)>, Refused> {
    let run = trace.run();
    Rules::of(run).fits(run.end())?;
    // The last system dwarfs the others, so its progress stands for all.
    let earlier = Time::START.through(run.end() - 1).map(|time| search(trace, time, &mut |_| ()));
    earlier.chain(std::iter::once_with(|| search(trace, run.end(), progress))).collect()
}

fn search(trace: &Trace, time: Time, progress: Progress) -> Result<(Cut, u64), Refused> {
    let mut system = System::new(trace.run(), time, progress)?;
    Ok((system.common(trace.execution()), system.points()))
}

/// By search if the whole run allows that, and otherwise from the theorems where they apply.
pub fn knowledge(trace: &Trace, progress: Progress) -> Result<Vec<Knowledge>, Refused> {
    let (run, rules) = (trace.run(), Rules::of(trace.run()));
    let searched = |(common, points)| Knowledge::Searched(common, points);
    let refused = match common_knowledge(trace, progress) {
        Ok(all) => return Ok(all.into_iter().map(searched).collect()),
        Err(refused) => refused,
    };
    let theorem = Theorem::on(trace).ok_or(refused)?;
    let at = |time| match theorem.at(time).filter(|_| !rules.is_small(time)) {
        Some(derived) => Knowledge::Derived(derived),
        None => search(trace, time, &mut |_| ()).map_or_else(Knowledge::Unknown, searched),
    };
    Ok(run.times().map(at).collect())
}

/// How an answer about time `at` is known, if that is not by search.
pub fn derivation(trace: &Trace, at: Time) -> Option<Derived> {
    Rules::of(trace.run()).fits(at).err().and_then(|_| Theorem::on(trace)?.at(at))
}
