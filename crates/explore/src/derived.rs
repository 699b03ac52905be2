//! What the papers prove to be common knowledge, for the systems that are too large to search.

use corescope_model::{Cut, Time};
use corescope_protocols::{Edit, Options, Protocol, Trace};

use super::embedding;

pub struct Derived {
    pub common: Cut,
    /// If not, more may be common knowledge.
    pub is_exact: bool,
    pub reason: String,
}

/// Derives for one run, at any time.
pub(crate) struct Theorems<'a> {
    trace: &'a Trace,
    /// The optimal protocol on the same failures, where its theorem applies.
    optimum: Option<Trace>,
}

impl<'a> Theorems<'a> {
    pub(crate) fn new(trace: &'a Trace) -> Self {
        let run = trace.run();
        let optimum = Protocol::optimal_for(run.model).and_then(|protocol| {
            let plain = Edit::Options(Options::default());
            run.edited(&[Edit::MaxFaulty(run.budget()), Edit::Protocol(protocol), plain]).ok()
        });
        Self { trace, optimum: optimum.map(Trace::new).filter(|it| it.warning().is_none()) }
    }

    pub(crate) fn at(&self, time: Time) -> Option<Derived> {
        let Some(optimum) = &self.optimum else {
            let (common, reason) = embedding::verdict(self.trace)?;
            // Common knowledge of an input is never lost again.
            let is_exact = common.is_empty();
            let applies =
                if is_exact { time <= embedding::VERDICT } else { time >= embedding::VERDICT };
            return applies.then_some(Derived { common, is_exact, reason });
        };
        let reason = format!(
            "Derived, not searched. {} is proved optimal for this model, so its core is exactly what is common knowledge.",
            optimum.run().protocol().title
        );
        Some(Derived { common: optimum.shared_core(time).clone(), is_exact: true, reason })
    }
}
