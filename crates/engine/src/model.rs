//! Failure models: who is to blame for a lost message.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    SendOmission,
    Crash,
    ReceiveOmission,
    Informed,
    Interval,
    General,
    Authenticated,
    Byzantine,
}

impl Model {
    pub const ALL: &[Self] = &[
        Self::SendOmission,
        Self::Crash,
        Self::ReceiveOmission,
        Self::Informed,
        Self::Interval,
        Self::General,
        Self::Authenticated,
        Self::Byzantine,
    ];

    /// The name in run files, the title in menus, and the rule in one sentence.
    fn texts(self) -> [&'static str; 3] {
        match self {
            Self::SendOmission => {
                ["send-omission", "Send omission", "A lost message is its sender's fault."]
            }
            Self::Crash => [
                "crash",
                "Crash",
                "Once one of its messages is blocked, a process sends nothing in later rounds.",
            ],
            Self::ReceiveOmission => {
                ["receive-omission", "Receive omission", "A lost message is its receiver's fault."]
            }
            Self::Informed => [
                "general-omission-informed",
                "Informed omission",
                "Either end may be at fault, and the receiver learns which.",
            ],
            Self::General => [
                "general-omission",
                "General omission",
                "Either end may be at fault, and nobody is told which.",
            ],
            Self::Authenticated => [
                "authenticated-byzantine",
                "Byzantine, signed",
                "The faulty may lie, but cannot forge a signature.",
            ],
            Self::Byzantine => {
                ["byzantine", "Byzantine", "A traitor may tell each receiver whatever it likes."]
            }
            Self::Interval => {
                ["interval", "With recoveries", "At most t senders fail in any window of m rounds."]
            }
        }
    }

    pub fn name(self) -> &'static str {
        self.texts()[0]
    }

    pub fn title(self) -> &'static str {
        self.texts()[1]
    }

    pub fn summary(self) -> &'static str {
        self.texts()[2]
    }

    /// Whether a faulty process may fail to send.
    pub fn fails_to_send(self) -> bool {
        self != Self::ReceiveOmission
    }

    /// Whether a faulty process may fail to receive.
    pub fn fails_to_receive(self) -> bool {
        matches!(self, Self::ReceiveOmission | Self::Informed) || self.is_ambiguous()
    }

    /// Whether the blocked edges leave open who is faulty.
    pub fn is_ambiguous(self) -> bool {
        self == Self::General || self.has_lies()
    }

    pub fn has_lies(self) -> bool {
        matches!(self, Self::Authenticated | Self::Byzantine)
    }

    /// Whether ConCon's good and bad sets, and so the fixed point and clean rounds, make sense.
    pub fn has_fixed_point(self) -> bool {
        crate::protocols::fixed_point::PROTOCOL.models.contains(&self)
    }
}
