//! How large a system is, worked out before any of it is built.

use corescope_model::notation::grouped;
use corescope_model::{Model, Time};
use rustc_hash::FxHashMap;

use crate::pattern::Rules;

pub const MEMORY: f64 = 1e9;
/// Views store their times in a byte.
pub const LATEST: Time = Time(100);
const SMALL: f64 = 200_000.0;
/// Counting stops here.
const VAST: f64 = 1e15;

/// Why a task is not even begun.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Refused(pub String);

pub fn number(count: f64) -> String {
    if count < VAST { grouped(count as u64) } else { "over 10^15".into() }
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |ways, i| ways * (n - i) as f64 / (i + 1) as f64).round()
}

/// 2 to the power of `edges`.
fn patterns(edges: usize) -> f64 {
    2f64.powi(edges.min(2000) as i32)
}

impl Rules {
    fn over_faulty_sets(self, ways: impl Fn(usize) -> f64) -> f64 {
        (0..=self.t).map(|f| choose(self.n, f) * ways(f)).sum()
    }

    /// The edges of one round that have a faulty end.
    fn touching(self, f: usize) -> usize {
        f * (2 * self.n - f - 1)
    }

    /// The number of points at `time` at which a given set of `f` processes is the faulty one.
    fn points_with(self, f: usize, time: Time) -> f64 {
        let (n, l) = (self.n, time.0 as usize);
        match self.model {
            Model::Crash => (l as f64 * (patterns(n - 1) - 1.0)).powi(f as i32),
            Model::General | Model::Authenticated | Model::Byzantine => {
                patterns(l * self.touching(f))
            }
            Model::Informed => {
                let within = |f: usize| {
                    patterns(2 * f * (n - f) * l) * 3f64.powi((f * f.saturating_sub(1) * l) as i32)
                };
                // Inclusion and exclusion leaves the patterns that blame all f.
                let exactly =
                    (0..=f).map(|j| (-1f64).powi((f - j) as i32) * choose(f, j) * within(j));
                if within(f) > VAST { within(f) } else { exactly.sum() }
            }
            _ => (patterns((n - 1) * l) - 1.0).powi(f as i32),
        }
    }

    /// The number of points at `time`.
    pub fn points(self, time: Time) -> f64 {
        match self.model {
            Model::Interval => self.interval_points(time.0 as usize),
            _ => self.over_faulty_sets(|f| self.points_with(f, time)),
        }
    }

    /// A bound on the views that witnesses have one round after `time`.
    fn views_after(self, time: Time) -> f64 {
        // A witness misses some of the faulty, and some that fail for the first time.
        let newcomers =
            |f: usize| (0..=self.t - f).map(|fresh| choose(self.n - 1 - f, fresh)).sum::<f64>();
        let ways = |f: usize| match self.model {
            Model::Crash => newcomers(f),
            Model::General => patterns(f),
            Model::ReceiveOmission => 1.0,
            _ => patterns(f) * newcomers(f),
        };
        match self.model {
            Model::Interval => self.points(time) * self.n as f64 * newcomers(0),
            _ => {
                self.over_faulty_sets(|f| self.points_with(f, time) * (self.n - f) as f64 * ways(f))
            }
        }
    }

    /// Counts by how long ago each recent culprit last failed, since who it was does not matter.
    fn interval_points(self, rounds: usize) -> f64 {
        let (m, ways) = (self.window.unwrap_or(1), patterns(self.n - 1) - 1.0);
        let mut states = FxHashMap::from_iter([(Vec::<usize>::new(), 1.0)]);
        for _ in 0..rounds {
            if states.values().sum::<f64>() > VAST {
                break;
            }
            let mut next = FxHashMap::default();
            for (ages, count) in states {
                for (again, fresh) in (0..1usize << ages.len())
                    .flat_map(|a| (0..=self.t - ages.len()).map(move |f| (a, f)))
                {
                    let failing = fresh + again.count_ones() as usize;
                    let resting = ages
                        .iter()
                        .enumerate()
                        .filter(|(index, _)| again >> index & 1 == 0)
                        .map(|(_, age)| age + 1);
                    let ages_now: Vec<usize> = std::iter::repeat_n(1, failing)
                        .chain(resting)
                        .filter(|&age| age < m)
                        .collect();
                    *next.entry(ages_now).or_insert(0.0) +=
                        count * choose(self.n - ages.len(), fresh) * ways.powi(failing as i32);
                }
            }
            states = next;
        }
        states.values().sum()
    }

    /// A bound on the points that are stored. In the last round no witness sees what the faulty miss.
    fn stored(self, time: Time) -> f64 {
        match (self.model, time.0 as usize) {
            (Model::General, l @ 1..) => {
                self.over_faulty_sets(|f| patterns((l - 1) * self.touching(f) + f * (self.n - f)))
            }
            _ => self.points(time),
        }
    }

    /// A bound on the memory that the system at `time` takes.
    pub fn bytes(self, time: Time) -> f64 {
        let (n, stored) = (self.n as f64, self.stored(time));
        let before = (time - 1).max(Time::START);
        let views = self.views_after(before).min(n * stored) + n * self.points(before);
        stored * (8.0 * n + 4.0) + views * (5.0 * n + 60.0)
    }

    /// Whether the system at `time` is searched so soon that an edit can wait for it.
    pub fn is_small(self, time: Time) -> bool {
        self.stored(time) <= SMALL && self.fits(time).is_ok()
    }

    pub fn fits(self, time: Time) -> Result<(), Refused> {
        if self.model.has_lies() {
            return Err(Refused(
                "exact common knowledge is defined only for models without lies".into(),
            ));
        }
        let bytes = self.bytes(time);
        let points = number(self.points(time));
        if bytes > MEMORY || bytes.is_nan() {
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
