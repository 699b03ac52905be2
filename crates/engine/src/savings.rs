//! The options that make ACC and ACCD send fewer signatures.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Saving {
    OneChain,
    EarlyStopping,
    Relays,
}

impl Saving {
    pub const ALL: &[Self] = &[Self::OneChain, Self::EarlyStopping, Self::Relays];

    /// The name in run files, and the title in the page.
    fn texts(self) -> [&'static str; 2] {
        match self {
            Self::OneChain => ["one-chain", "One chain per fact"],
            Self::EarlyStopping => ["early-stopping", "Early stopping"],
            Self::Relays => ["relays", "Nominated relays"],
        }
    }

    pub fn name(self) -> &'static str {
        self.texts()[0]
    }

    pub fn title(self) -> &'static str {
        self.texts()[1]
    }
}

/// As in the paper, the second and third saving build on the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Savings {
    chosen: [bool; 3],
    /// Follow the paper to the letter, where that breaks a guarantee.
    pub as_printed: bool,
}

impl Savings {
    pub fn has(self, saving: Saving) -> bool {
        self.chosen[saving as usize]
    }

    pub fn any(self) -> bool {
        self.has(Saving::OneChain)
    }

    pub fn with(mut self, saving: Saving, on: bool) -> Self {
        if saving == Saving::OneChain && !on {
            return Self::default();
        }
        self.chosen[saving as usize] = on;
        self.chosen[Saving::OneChain as usize] |= on;
        self
    }

    pub fn printed(self, as_printed: bool) -> Self {
        Self { as_printed: as_printed && self.any(), ..self }
    }
}
