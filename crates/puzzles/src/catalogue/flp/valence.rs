//! Which decisions an asynchronous configuration can still reach.

use rustc_hash::FxHashMap;
use strum::IntoStaticStr;

use super::coin::Coin;
use super::configuration::{Configuration, Event};
use crate::text::{LegendEntry, Swatch};

/// The rounds explored beyond the one that the leading process is in.
const LOOKAHEAD: usize = 2;
/// The memory of past explorations is cleared at this size.
const REMEMBERED: usize = 200_000;

/// The valence of a configuration is the set of decisions that some schedule from it can reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Valence {
    /// No decision can be reached.
    Blocked,
    #[strum(serialize = "0-valent")]
    Zero,
    #[strum(serialize = "1-valent")]
    One,
    Bivalent,
}

impl Valence {
    /// The key to the badges that show valences.
    pub(super) const LEGEND: &[LegendEntry] = &[
        LegendEntry::new(Swatch::Zero, Self::Zero.symbol(), "0-valent: only 0 can be decided"),
        LegendEntry::new(Swatch::One, Self::One.symbol(), "1-valent"),
        LegendEntry::new(Swatch::Bivalent, Self::Bivalent.symbol(), "bivalent: either can"),
        LegendEntry::new(Swatch::Blocked, Self::Blocked.symbol(), "blocked"),
    ];

    /// What is written on its badge.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Blocked => "–",
            Self::Zero => "0",
            Self::One => "1",
            Self::Bivalent => "0|1",
        }
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The union of the two sets of decisions.
    fn or(self, other: Self) -> Self {
        [Self::Blocked, Self::Zero, Self::One, Self::Bivalent][self as usize | other as usize]
    }

    fn decided(configuration: &Configuration) -> Self {
        let decisions = configuration.locals.iter().filter_map(|local| local.decision);
        decisions.map(|bit| if bit { Self::One } else { Self::Zero }).fold(Self::Blocked, Self::or)
    }
}

/// An explorer is the search that finds valences, with a memory of what it has found. The memory
/// only saves time, so any explorer gives the same answers.
#[derive(Default)]
pub struct Explorer {
    /// The valence of each configuration seen, when no process goes past the given step.
    valences: FxHashMap<(Configuration, usize), Valence>,
    /// The answer of `rounds_to_decide` for each vector of inputs that it was asked about.
    pub(super) rounds: FxHashMap<[bool; 3], Vec<usize>>,
}

impl Explorer {
    /// The last round that is explored from `configuration`, where the protocol has no last one.
    pub(super) fn horizon(configuration: &Configuration) -> Option<usize> {
        let lead = configuration.locals.iter().map(|local| local.round().max(1)).max()?;
        configuration.candidate.has_rounds().then_some(lead + LOOKAHEAD)
    }

    pub fn valence(&mut self, configuration: &Configuration) -> Valence {
        if self.valences.len() > REMEMBERED {
            self.valences.clear();
        }
        let last_step = 2 * Self::horizon(configuration).unwrap_or(1);
        let mut with =
            |coin| self.explore(Configuration { coin, ..configuration.clone() }, last_step);
        match configuration.coin {
            // Coins still to be tossed may fall either way, and none helps a value more than its own side.
            Coin::Seeded(_) => with(Coin::Always(false)).or(with(Coin::Always(true))),
            coin => with(coin),
        }
    }

    /// A crash adds no outcome, since a slow process looks the same. Nor does a message that comes
    /// too late, or one that comes early and could as well come on time.
    fn explore(&mut self, mut here: Configuration, last_step: usize) -> Valence {
        here.buffer =
            here.buffer.iter().copied().filter(|&message| !here.is_stale(message)).collect();
        let key = (here, last_step);
        if let Some(&known) = self.valences.get(&key) {
            return known;
        }
        let (here, mut valence) = (&key.0, Valence::decided(&key.0));
        for event in here.pending() {
            let step = here.local(event.process()).step;
            let timely = !matches!(event, Event::Deliver(message) if message.step != step);
            if timely && step <= last_step && valence != Valence::Bivalent {
                valence = valence.or(self.explore(here.after(event), last_step));
            }
        }
        self.valences.insert(key, valence);
        valence
    }

    /// Whether someone who has not decided never will.
    pub(super) fn is_stuck(&mut self, now: &Configuration) -> bool {
        !now.is_done() && (self.valence(now) == Valence::Blocked || now.pending().is_empty())
    }
}
