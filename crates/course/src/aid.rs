//! The page's tools that make runs, and so might make a task's answer.

use corescope_runs::Panel;
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Aid {
    Search,
    WhyNot,
    Random,
}

impl Aid {
    pub const ALL: &[Self] = Self::VARIANTS;

    pub fn panel(self) -> Option<Panel> {
        match self {
            Self::Search => Some(Panel::Search),
            Self::WhyNot => Some(Panel::WhyNot),
            Self::Random => None,
        }
    }

    pub fn title(self) -> &'static str {
        self.panel().map_or("Random", Panel::title)
    }
}
