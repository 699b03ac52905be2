//! The waste of a run, from Dwork and Moses, "Knowledge and Common Knowledge in a Byzantine
//! Environment: Crash Failures": how far the known failures get ahead of one a round.

use corescope_model::Time;
use corescope_protocols::{Property, concon};
use serde::Serialize;

use crate::trace::Trace;

/// The waste W of a run, which brings the first core forward from time t + 1 to t + 1 − W.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Waste {
    /// W, the greatest |B(k)| - k.
    pub value: usize,
    /// t + 1 - W, unless the run ends before that. W may then still grow.
    pub first_core: Option<Time>,
    /// |B(k)| of a nonfaulty process, for each k before the first core.
    #[serde(skip)]
    pub bad: Vec<usize>,
}

impl Waste {
    /// There is one only under the protocols whose core is ConCon's.
    pub fn of(trace: &Trace) -> Option<Self> {
        let run = trace.run();
        let is_optimal = !run.takes_steps() && run.promises(Property::Optimality);
        if !is_optimal || !run.has_fixed_point() || trace.warning().is_some() {
            return None;
        }
        let times = Time::START.through((run.end() - 1).min(Time(run.t as i32)));
        let mut bad: Vec<usize> =
            times.map(|k| concon::bad(trace.execution(), trace.reference(), k).len()).collect();
        let value =
            bad.iter().enumerate().map(|(k, size)| size.saturating_sub(k)).max().unwrap_or(0);
        let first = run.t + 1 - value;
        bad.truncate(first);
        Some(Self { value, first_core: (first <= run.rounds()).then_some(Time(first as i32)), bad })
    }

    pub fn sentence(&self) -> String {
        match (self.value, self.first_core) {
            (w, Some(time)) => {
                format!("The waste is W = {w}, so the first core comes at t + 1 − W = {time}.")
            }
            (w, None) => format!("The waste so far is W = {w}, and the run ends before t + 1 − W."),
        }
    }
}
