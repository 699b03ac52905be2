//! The coins of the protocols in rounds.

use corescope_model::Process;

/// A coin is where a process gets its next value from when a round has left it none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Coin {
    /// 0 in an odd round and 1 in an even one.
    Parity,
    /// Each process tosses its own.
    Seeded(u32),
    /// Every toss falls on this side. This is for asking what could still happen.
    Always(bool),
}

impl Coin {
    pub(super) fn toss(self, process: Process, round: usize) -> bool {
        match self {
            Self::Parity => round.is_multiple_of(2),
            Self::Always(side) => side,
            Self::Seeded(seed) => {
                mixed(u64::from(seed) << 32 | (round as u64) << 8 | process.number() as u64) & 1
                    == 1
            }
        }
    }
}

/// One step of SplitMix64. Saved schedules depend on it, so it cannot be left to a library's version.
fn mixed(number: u64) -> u64 {
    let number = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let number = (number ^ number >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let number = (number ^ number >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ number >> 31
}
