//! The waste of a run, from Dwork and Moses, "Knowledge and Common Knowledge in a Byzantine
//! Environment: Crash Failures": how far the known failures get ahead of one a round.

use corescope_model::Time;
use serde::Serialize;

use super::Trace;
use crate::catalogue::concon;
use crate::properties::Property;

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

impl Trace {
    /// Under the protocols whose core is ConCon's.
    pub fn waste(&self) -> Option<Waste> {
        let run = &self.run;
        let is_optimal = !run.protocol.decides && run.promises(Property::Optimality);
        if !is_optimal || !run.has_fixed_point() || self.warning().is_some() {
            return None;
        }
        let times = Time::START.through((run.end() - 1).min(Time(run.t as i32)));
        let mut bad: Vec<usize> =
            times.map(|k| concon::bad(&self.execution, self.reference(), k).len()).collect();
        let value =
            bad.iter().enumerate().map(|(k, size)| size.saturating_sub(k)).max().unwrap_or(0);
        let first = run.t + 1 - value;
        bad.truncate(first);
        Some(Waste {
            value,
            first_core: (first <= run.rounds()).then_some(Time(first as i32)),
            bad,
        })
    }
}

impl Waste {
    pub fn sentence(&self) -> String {
        match (self.value, self.first_core) {
            (w, Some(time)) => {
                format!("The waste is W = {w}, so the first core comes at t + 1 − W = {time}.")
            }
            (w, None) => format!("The waste so far is W = {w}, and the run ends before t + 1 − W."),
        }
    }
}
