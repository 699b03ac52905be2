//! Every protocol, one file or folder each, and the registry that lists them.

mod acc;
mod accd;
mod acci;
mod compact_concon;
mod compact_mt_cc;
pub(crate) mod concon;
mod core_events;
mod credits;
mod dolev_strong;
pub(crate) mod fixed_point;
mod flood;
mod floodset;
mod mt_cc;
mod one_round;
mod optimal;
pub(crate) mod own;
mod queen;
mod signed;
mod trb;
mod uniconcon;
mod vc_cc;

use corescope_model::{Model, Standard};

use crate::protocol::Protocol;
pub use concon::Shortcut;
pub use flood::Flooder;
pub use queen::Tally;
pub use signed::{Saving, Savings};

static REGISTRY: &[&Protocol] = &[
    &concon::PROTOCOL,
    &fixed_point::PROTOCOL,
    &uniconcon::PROTOCOL,
    &compact_concon::PROTOCOL,
    &mt_cc::PROTOCOL,
    &compact_mt_cc::PROTOCOL,
    &one_round::PROTOCOL,
    &acc::PROTOCOL,
    &accd::PROTOCOL,
    &acci::PROTOCOL,
    &vc_cc::PROTOCOL,
    &optimal::PROTOCOL,
    &floodset::PROTOCOL,
    &queen::PROTOCOL,
    &trb::PROTOCOL,
    &dolev_strong::PROTOCOL,
];

impl Protocol {
    /// The built-in ones.
    pub fn all() -> &'static [&'static Self] {
        REGISTRY
    }

    /// That of the runs whose protocol is a user's Python.
    pub fn own() -> &'static Self {
        &own::PROTOCOL
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        REGISTRY.iter().copied().find(|protocol| protocol.name == name)
    }

    /// What to compare it with at first. The fixed point always gives ConCon's shared core, so it
    /// would be dull.
    pub fn first_rival(&'static self, model: Model) -> &'static Self {
        let others = || {
            REGISTRY.iter().filter(|&&it| it != self && !it.decides && *it != fixed_point::PROTOCOL)
        };
        others().find(|it| it.models.contains(&model)).or(others().next()).unwrap_or(&self)
    }

    /// The one whose core is proved to be exactly what is common knowledge, and is found without a search.
    pub fn optimal_for(adversary: Standard) -> Option<&'static Self> {
        match adversary.model {
            Model::Crash | Model::SendOmission => Some(&concon::PROTOCOL),
            Model::Informed => Some(&fixed_point::PROTOCOL),
            Model::ReceiveOmission => Some(&one_round::PROTOCOL),
            Model::Interval => Some(&mt_cc::PROTOCOL),
            Model::General | Model::Authenticated | Model::Byzantine => None,
        }
    }

    pub(crate) fn default_for(model: Model) -> &'static Self {
        let found = REGISTRY.iter().find(|protocol| protocol.models.contains(&model));
        found.expect("every model has a protocol")
    }
}
