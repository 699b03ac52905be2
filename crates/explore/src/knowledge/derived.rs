//! What the papers prove to be common knowledge, for the systems that are too large to search.

use corescope_model::{Cut, Time};
use corescope_protocols::{Options, Protocol};
use corescope_runs::{Edit, Trace};

use super::embedding;

/// What is common knowledge at one time according to a theorem, without a search.
pub struct Derived {
    pub common: Cut,
    /// If this is false, more may be common knowledge.
    pub is_exact: bool,
    pub reason: String,
}

/// The theorem that applies to one run, ready to answer for any time.
pub(crate) enum Theorem {
    /// With the optimal protocol's trace on the same failures.
    Optimality(Box<Trace>),
    /// With the lemma's verdict, and its reasoning.
    Lemma28(Cut, String),
}

impl Theorem {
    pub(crate) fn on(trace: &Trace) -> Option<Self> {
        let run = trace.run();
        let standard = run.adversary().standard()?;
        let optimum = Protocol::optimal_for(standard).and_then(|protocol| {
            let plain = Edit::Options(Options::default());
            run.edited(&[Edit::MaxFaulty(run.budget()), Edit::Protocol(protocol), plain]).ok()
        });
        match optimum.map(Trace::new).filter(|it| it.warning().is_none()) {
            Some(optimum) => Some(Self::Optimality(Box::new(optimum))),
            None => embedding::verdict(trace).map(|(common, reason)| Self::Lemma28(common, reason)),
        }
    }

    pub(crate) fn at(&self, time: Time) -> Option<Derived> {
        match self {
            Self::Optimality(optimum) => {
                let reason = format!(
                    "Derived, not searched. {} is proved optimal for this model, so its core is exactly what is common knowledge.",
                    optimum.run().protocol().title
                );
                Some(Derived { common: optimum.shared_core(time).clone(), is_exact: true, reason })
            }
            Self::Lemma28(common, reason) => {
                // Common knowledge of an input is never lost again.
                let is_exact = common.is_empty();
                let applies =
                    if is_exact { time <= embedding::VERDICT } else { time >= embedding::VERDICT };
                applies.then(|| Derived {
                    common: common.clone(),
                    is_exact,
                    reason: reason.clone(),
                })
            }
        }
    }
}
