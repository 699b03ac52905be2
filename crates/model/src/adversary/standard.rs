//! The adversaries of the papers, and the formulas that count their points.

use rustc_hash::FxHashMap;

use crate::failures::Model;
use crate::ids::Time;
use crate::notation::VAST;

/// An adversary of the papers: it treats all processes alike, and has no limit but its model and t.
/// The theorems, the closed-form counts and the searches that use symmetry hold only for these.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Standard {
    pub model: Model,
    /// The number of processes.
    pub n: usize,
    /// How many of them may really be faulty.
    pub t: usize,
    /// Where processes recover, the number of rounds for which a failure counts.
    pub window: Option<usize>,
}

/// The number of ways to pick `k` of `n` things.
fn choose(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |ways, i| ways * (n - i) as f64 / (i + 1) as f64).round()
}

/// The number of ways to block any of so many edges.
fn patterns(edges: usize) -> f64 {
    2f64.powi(edges.min(2000) as i32)
}

impl Standard {
    /// Whether ConCon's good and bad sets, and so the fixed point and clean rounds, make sense.
    pub fn has_fixed_point(self) -> bool {
        matches!(self.model, Model::SendOmission | Model::Crash | Model::Informed)
    }

    /// The number of points at `time`: the legal failure patterns, each with its faulty set.
    pub fn points(self, time: Time) -> f64 {
        if self.model.has_recoveries() {
            self.interval_points(time.index())
        } else {
            self.over_faulty_sets(|f| self.points_with(f, time))
        }
    }

    /// The number of points at `time`, if those count as one that differ only in what the faulty
    /// miss in the last round. It is exact under general omissions, and otherwise an upper bound.
    pub fn distinct_points(self, time: Time) -> f64 {
        if self.model != Model::General || time == Time::START {
            return self.points(time);
        }
        let earlier = time.index() - 1;
        self.over_faulty_sets(|f| patterns(earlier * self.touching(f) + f * (self.n - f)))
    }

    /// An upper bound on the number of views that the nonfaulty have one round after `time`.
    pub fn views_after(self, time: Time) -> f64 {
        // A process misses some of the f that are faulty already, and some that fail for the first time.
        let newcomers =
            |f: usize| (0..=self.t - f).map(|fresh| choose(self.n - 1 - f, fresh)).sum::<f64>();
        let sum = |inboxes: &dyn Fn(usize) -> f64| {
            self.over_faulty_sets(|f| self.points_with(f, time) * (self.n - f) as f64 * inboxes(f))
        };
        match self.model {
            Model::Interval => self.points(time) * self.n as f64 * newcomers(0),
            Model::Crash => sum(&newcomers),
            Model::General => sum(&patterns),
            Model::ReceiveOmission => sum(&|_| 1.0),
            Model::SendOmission | Model::Informed | Model::Authenticated | Model::Byzantine => {
                sum(&|f| patterns(f) * newcomers(f))
            }
        }
    }

    /// Adds up `ways(f)` over every faulty set, where f is its size.
    fn over_faulty_sets(self, ways: impl Fn(usize) -> f64) -> f64 {
        (0..=self.t).map(|f| choose(self.n, f) * ways(f)).sum()
    }

    /// The number of edges in one round that have one of `f` faulty processes at an end.
    fn touching(self, f: usize) -> usize {
        f * (2 * self.n - f - 1)
    }

    /// The number of points at `time` at which a given set of `f` processes is the faulty one.
    fn points_with(self, f: usize, time: Time) -> f64 {
        let (n, l) = (self.n, time.index());
        match self.model {
            Model::Crash => (l as f64 * (patterns(n - 1) - 1.0)).powi(f as i32),
            Model::SendOmission | Model::ReceiveOmission | Model::Interval => {
                (patterns((n - 1) * l) - 1.0).powi(f as i32)
            }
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
        }
    }

    /// Counts the points round by round, where processes recover. Patterns are grouped by how long
    /// ago each recently faulty process last failed, since it does not matter which process that is.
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
}
