//! The panels beside the grid. The page draws them; a run says which it has.

use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Panel {
    Code,
    Round,
    Choice,
    FixedPoint,
    Matrix,
    Messages,
    Conflicts,
    Lies,
    Compare,
    WhyNot,
    Search,
}

impl Panel {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its name in files.
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Code => "Code",
            Self::Round => "Round",
            Self::Choice => "Choice",
            Self::FixedPoint => "Fixed point",
            Self::Matrix => "Matrix",
            Self::Messages => "Messages",
            Self::Conflicts => "Conflicts",
            Self::Lies => "Lies",
            Self::Compare => "Compare",
            Self::WhyNot => "Why not?",
            Self::Search => "Search",
        }
    }
}
