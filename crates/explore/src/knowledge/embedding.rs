//! Runs that embed a vertex cover instance, as in the proof of Lemma 28 of Moses and Tuttle. They
//! are far too large to search, but the lemma gives their verdict from the size of the cover.

use corescope_model::{Conflicts, Cut, Model, ProcessSet, Round, Time, names};
use corescope_runs::Trace;

pub(crate) const VERDICT: Time = Time(3);

/// What is known to be common knowledge at time 3, and the reasoning, if the run has the
/// lemma's shape: a graph of losses in round 1, then two more processes silent, and t + 1 bystanders.
pub(crate) fn verdict(trace: &Trace) -> Option<(Cut, String)> {
    let (run, graph) = (trace.run(), trace.graph());
    if run.model != Model::General || run.end() < VERDICT || run.t < 3 {
        return None;
    }
    let (everyone, t) = (run.everyone(), run.t);
    let mut instance = Conflicts::none(run.n);
    everyone.iter().for_each(|from| instance.add(from, graph.lost(Round::FIRST, from)));
    let losses = |from| [2, 3].map(|round| graph.lost(Round(round), from).len());
    let silent: ProcessSet = everyone.iter().filter(|&from| losses(from) != [0; 2]).collect();
    let apart: ProcessSet =
        everyone.iter().filter(|&process| instance.of(process).is_empty()).collect();
    let bystanders = apart - silent;
    let shaped = silent.len() == 2
        && silent.iter().all(|from| apart.contains(from) && losses(from) == [run.n - 1; 2]);
    if !shaped || bystanders.len() <= t {
        return None;
    }
    let cover = instance.minimum_covers(ProcessSet::EMPTY)[0].len();
    let premise = format!(
        "Derived from Lemma 28, not searched. The losses of round 1 need a cover of {cover}, and {} fail too",
        names(silent)
    );
    Some(if cover + 2 == t {
        let conclusion = format!(
            "{premise}. That is all t = {t}, so the bystanders are provably nonfaulty, and at least their view at time 2 is common knowledge from time 3 on."
        );
        (trace.joint_view(bystanders, VERDICT - 1), conclusion)
    } else {
        (
            trace.joint_view(bystanders, Time::NONE),
            format!(
                "{premise}. That is fewer than t = {t}, so no input is common knowledge by time 3."
            ),
        )
    })
}
