//! Where a search gives up. These are counts, so a verdict is the same on a slow machine as on a fast one.

use crate::channel::Patience;
use crate::session::Effort;

/// The global states of all times together.
pub(super) const GLOBAL_STATES: usize = 3_000_000;
/// The search's own work, in local states handled.
pub(super) const WORK: usize = 800_000_000;
/// Python's work while the search covers every run, and then while it samples.
pub(super) const COVERING: Effort = Effort { calls: 2_000_000, bytes: 200_000_000 };
pub(super) const SAMPLING: Effort = Effort { calls: 200_000, bytes: 20_000_000 };

/// Counts cannot bound code whose every call is slow, so Python's time has a limit too. The limit grows
/// by 0.2 ms with each call, which is ten times what a usual call takes. So only slow code reaches it,
/// and is then unproved.
pub(super) const COVERING_TIME: Patience = Patience { seconds: 45.0, seconds_per_call: 0.0002 };
pub(super) const SAMPLING_TIME: Patience = Patience { seconds: 10.0, seconds_per_call: 0.0002 };
