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

    pub fn name(self) -> &'static str {
        match self {
            Self::SendOmission => "send-omission",
            Self::Crash => "crash",
            Self::ReceiveOmission => "receive-omission",
            Self::Informed => "general-omission-informed",
            Self::Interval => "interval",
            Self::General => "general-omission",
            Self::Authenticated => "authenticated-byzantine",
            Self::Byzantine => "byzantine",
        }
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
        matches!(self, Self::SendOmission | Self::Crash | Self::Informed)
    }
}
