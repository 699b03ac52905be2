//! How large a system is, worked out before any of it is built.

use corescope_model::notation::{VAST, number};
use corescope_model::{Adversary, Refused, Time};

/// The bytes that one search may take.
pub const MEMORY: f64 = 1e9;
/// The last time at which a system can be built, since views store their times in a byte.
pub const LATEST: Time = Time(100);
/// A system with no more stored points than this is built so soon that an edit can wait for it.
const SMALL: f64 = 200_000.0;

/// The size of the similarity graph at one time.
#[derive(Clone, Copy)]
pub struct Size {
    pub points: f64,
    /// An upper bound on the memory that it takes.
    pub bytes: f64,
    /// An upper bound on the points that are stored. In the last round no witness sees what the
    /// faulty miss, so one point stands for many.
    stored: f64,
    time: Time,
    has_lies: bool,
}

impl Size {
    /// An adversary that no formula counts is taken to have too many points.
    pub fn of(adversary: Adversary, time: Time) -> Self {
        let has_lies = adversary.model().has_lies();
        let Some(standard) = adversary.standard() else {
            let vast = f64::INFINITY;
            return Self { points: vast, bytes: vast, stored: vast, time, has_lies };
        };
        let (n, stored) = (standard.n as f64, standard.distinct_points(time));
        let before = (time - 1).max(Time::START);
        let views = standard.views_after(before).min(n * stored) + n * standard.points(before);
        let bytes = stored * (8.0 * n + 4.0) + views * (5.0 * n + 60.0);
        Self { points: standard.points(time), bytes, stored, time, has_lies }
    }

    /// Whether the system is built so soon that an edit can wait for it.
    pub fn is_small(self) -> bool {
        self.stored <= SMALL && self.fits().is_ok()
    }

    /// Refuses a system that cannot be built.
    pub fn fits(self) -> Result<(), Refused> {
        let Self { bytes, time, .. } = self;
        if self.has_lies {
            Err(Refused("exact common knowledge is defined only for models without lies".into()))
        } else if bytes > MEMORY || bytes.is_nan() {
            let points = number(self.points);
            let need = if bytes < VAST {
                format!("about {} GB", number((bytes / 1e9).ceil()))
            } else {
                "far more".into()
            };
            Err(Refused(format!(
                "the system has {points} points at time {time}: the limit is 1 GB, and they need {need}"
            )))
        } else if time > LATEST {
            Err(Refused(format!("systems are searched up to time {LATEST}, not {time}")))
        } else {
            Ok(())
        }
    }
}
