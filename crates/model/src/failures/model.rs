//! Failure models: who is to blame for a lost message.

use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Model {
    SendOmission,
    Crash,
    ReceiveOmission,
    #[strum(serialize = "general-omission-informed")]
    Informed,
    Interval,
    #[strum(serialize = "general-omission")]
    General,
    #[strum(serialize = "authenticated-byzantine")]
    Authenticated,
    Byzantine,
}

impl Model {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its name in files.
    pub fn name(self) -> &'static str {
        self.into()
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

    /// Whether a process that has failed still counts, as a witness and in every promise.
    pub fn has_recoveries(self) -> bool {
        self == Self::Interval
    }

    /// Whether ConCon's good and bad sets, and so the fixed point and clean rounds, make sense.
    pub fn has_fixed_point(self) -> bool {
        matches!(self, Self::SendOmission | Self::Crash | Self::Informed)
    }
}
