//! The panels beside the grid. The page draws them; a run says which it has.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Panel {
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

impl Panel {
    pub const ALL: &[Self] = &[
        Self::Round,
        Self::FixedPoint,
        Self::Matrix,
        Self::Messages,
        Self::Conflicts,
        Self::Lies,
        Self::Compare,
        Self::WhyNot,
        Self::Search,
    ];

    /// The name in links and in the course's files, and the title of its tab.
    fn texts(self) -> [&'static str; 2] {
        match self {
            Self::Round => ["round", "Round"],
            Self::FixedPoint => ["fixed-point", "Fixed point"],
            Self::Matrix => ["matrix", "Matrix"],
            Self::Messages => ["messages", "Messages"],
            Self::Conflicts => ["conflicts", "Conflicts"],
            Self::Lies => ["lies", "Lies"],
            Self::Compare => ["compare", "Compare"],
            Self::WhyNot => ["why-not", "Why not?"],
            Self::Search => ["search", "Search"],
        }
    }

    pub fn name(self) -> &'static str {
        self.texts()[0]
    }

    pub fn title(self) -> &'static str {
        self.texts()[1]
    }
}
