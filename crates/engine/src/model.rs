//! Failure models: who is to blame for a lost message.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    SendOmission,
    Crash,
}

impl Model {
    pub const ALL: &[Self] = &[Self::SendOmission, Self::Crash];

    /// The name in run files.
    pub fn name(self) -> &'static str {
        match self {
            Self::SendOmission => "send-omission",
            Self::Crash => "crash",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::SendOmission => "Send omission",
            Self::Crash => "Crash",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::SendOmission => "A lost message is its sender's fault.",
            Self::Crash => "A process that loses a message sends nothing in later rounds.",
        }
    }
}
