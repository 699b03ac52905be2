//! The tabs of the side panel, and which runs have them.

use corescope_engine::Trace;
use corescope_model::{Model, Time};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tab {
    Round,
    FixedPoint,
    Matrix,
    Messages,
    Conflicts,
    Lies,
    Compare,
    WhyNot,
    Search,
}

impl Tab {
    pub(crate) const ALL: [(Self, &str); 9] = [
        (Self::Round, "Round"),
        (Self::FixedPoint, "Fixed point"),
        (Self::Matrix, "Matrix"),
        (Self::Messages, "Messages"),
        (Self::Conflicts, "Conflicts"),
        (Self::Lies, "Lies"),
        (Self::Compare, "Compare"),
        (Self::WhyNot, "Why not?"),
        (Self::Search, "Search"),
    ];

    /// Its name in links and lessons.
    pub(crate) fn name(self) -> &'static str {
        [
            "round",
            "fixed-point",
            "matrix",
            "messages",
            "conflicts",
            "lies",
            "compare",
            "why-not",
            "search",
        ][self as usize]
    }

    pub(crate) fn applies(self, trace: &Trace) -> bool {
        let signs = trace.run().protocol().signs();
        match self {
            Self::FixedPoint | Self::Compare | Self::WhyNot if trace.run().protocol().decides() => {
                false
            }
            Self::FixedPoint => trace.run().model.has_fixed_point() && !signs,
            Self::Conflicts => signs,
            Self::WhyNot => trace.run().model != Model::Authenticated,
            Self::Lies => trace.run().model == Model::Authenticated,
            Self::Messages if signs => trace.run().rounds() > 0,
            Self::Messages => trace.message(trace.reference().at(Time::START)).is_some(),
            _ => true,
        }
    }
}
