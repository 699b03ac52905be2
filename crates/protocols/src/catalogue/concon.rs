//! ConCon, from Mizrahi and Moses, "Continuous Consensus via Common Knowledge", section 3.

mod shortcut;
pub(super) mod story;

use corescope_model::{Environment, Execution, Model, Node, Process, ProcessSet, Round, Time};
use itertools::Itertools;

use super::credits;
use crate::cores::{Cores, Source};
use crate::protocol::{Cell, Datum, Outcome, Panel, Protocol};
use crate::story::{Line, Story, Tone};
use crate::walk;
pub use shortcut::Shortcut;

pub(super) static PROTOCOL: Protocol = Protocol {
    name: "concon",
    title: "ConCon",
    summary: "In round k + 1, predict the horizon: when what the trusted had seen by time k will be common knowledge.",
    credit: credits::CONCON,
    models: &[Model::SendOmission, Model::Crash, Model::Informed],
    pseudocode: &[
        Line::FULL_INFORMATION,
        Line { tone: Tone::Good, code: "G(k) ← those I do not know to be faulty" },
        Line { tone: Tone::Bad, code: "B(k) ← those G(k) knew at k to be faulty" },
        Line { tone: Tone::Horizon, code: "Estimated[k + 1 + t − |B(k)|] ← k" },
        Line { tone: Tone::Core, code: "c ← Estimated[k + 1];  core ← V(G(c), c)" },
    ],
    options: &[shortcut::SETTING],
    caveat: |_, options| {
        let rule = Shortcut::of(options)?.title();
        Some(format!(
            "The shortcut “{rule}” takes the place of one of ConCon's rules. Its guarantees may fail."
        ))
    },
    columns: &["good", "bad", "horizon", "critical", "fixed_point"],
    panels: &[Panel::FixedPoint],
    ..Protocol::keeping_cores(|execution, options| {
        Box::new(ConCon::new(execution, Shortcut::of(options)))
    })
};

/// G_i(k): about time k, and known at k + 1.
pub(super) fn good(execution: &Execution, i: Process, k: Time) -> ProcessSet {
    execution.env.everyone() - execution.suspicion.of(i.at(k + 1))
}

/// B_i(k).
pub(crate) fn bad(execution: &Execution, i: Process, k: Time) -> ProcessSet {
    execution.suspicion.joint(good(execution, i, k), k)
}

/// Whether no nonfaulty process finds its B larger in `round` than in the round before.
pub(crate) fn is_clean(execution: &Execution, round: Round) -> bool {
    let k = round.start();
    let grows = |i| bad(execution, i, k).len() > bad(execution, i, k - 1).len();
    round == Round::FIRST || !execution.nonfaulty().iter().any(grows)
}

/// Whether two nonfaulty processes come out of `round` with different sets G.
pub(crate) fn is_spoiled(execution: &Execution, round: Round) -> bool {
    !execution.nonfaulty().iter().map(|i| good(execution, i, round.start())).all_equal()
}

/// B_i(k), or what a shortcut counts in its place.
fn counted(execution: &Execution, i: Process, k: Time, shortcut: Option<Shortcut>) -> ProcessSet {
    match shortcut {
        Some(Shortcut::OwnSuspects) => execution.suspicion.of(i.at(k + 1)),
        _ => bad(execution, i, k),
    }
}

/// When the core first holds anything: the earliest horizon of a process that has not failed by then.
/// ConCon takes no budget but t.
pub(crate) fn first_core(execution: &Execution) -> Option<Time> {
    let env = Some(&execution.env).filter(|env| env.adversary_budget.is_none())?;
    let last = Time(env.t as i32 + 1).min(env.end());
    let i = env.reference(env.blamed_in(Round::FIRST, last.round_before()));
    let horizons = Time::START.through(last - 1).map(|k| k + execution.wait(bad(execution, i, k)));
    horizons.min().filter(|&first| first <= last)
}

/// These three are about the cell's time, and known a round later.
pub(super) fn describe_sets(cell: &mut Cell, good: ProcessSet, bad: ProcessSet, horizon: Time) {
    cell.put("good", Datum::Set(good));
    cell.put("bad", Datum::Set(bad));
    cell.put("horizon", Datum::Time(horizon));
}

/// One process's part in the protocol.
pub(super) struct Local {
    i: Process,
    shortcut: Option<Shortcut>,
    /// horizon_i(k), by k.
    horizons: Vec<Time>,
    /// Once time l has come, the entry for l is crit_i(l).
    estimated: Vec<Time>,
}

impl Local {
    pub(super) fn new(execution: &Execution, i: Process, shortcut: Option<Shortcut>) -> Self {
        let horizon = |k: Time| {
            let wait = execution.wait(counted(execution, i, k, shortcut));
            match shortcut {
                Some(Shortcut::FixedWait) => k + execution.wait(ProcessSet::EMPTY),
                Some(Shortcut::Hurry) => k + (wait - 1).max(1),
                _ => k + wait,
            }
        };
        let horizons = execution.env.each_round().map(|round| horizon(round.start())).collect();
        Self::with_horizons(&execution.env, i, horizons, shortcut)
    }

    pub(super) fn with_horizons(
        env: &Environment,
        i: Process,
        horizons: Vec<Time>,
        shortcut: Option<Shortcut>,
    ) -> Self {
        let mut estimated = vec![Time::NONE; env.rounds() + env.t + 1];
        for (horizon, k) in horizons.iter().zip(env.times()) {
            write(&mut estimated[horizon.index()], k, shortcut);
        }
        Self { i, shortcut, horizons, estimated }
    }

    fn horizon(&self, k: Time) -> Time {
        self.horizons[k.index()]
    }

    fn critical(&self, time: Time) -> Time {
        self.estimated[time.index()]
    }

    /// Estimated[now] to Estimated[now + t], as they stand at time `now`.
    fn pending(&self, t: usize, now: Time) -> Vec<Time> {
        let mut pending = vec![Time::NONE; t + 1];
        for k in recent(t, now) {
            if self.horizon(k) >= now {
                write(&mut pending[(self.horizon(k).0 - now.0) as usize], k, self.shortcut);
            }
        }
        pending
    }

    pub(super) fn core(&self, execution: &Execution, time: Time) -> Source {
        match self.critical(time) {
            Time::NONE => Source::NOTHING,
            c if self.shortcut == Some(Shortcut::OwnView) => {
                Source { group: ProcessSet::only(self.i), time: c }
            }
            c => Source { group: good(execution, self.i, c), time: c },
        }
    }
}

/// The times whose horizons have been set by `now`, and can lie at `now` or later.
fn recent(t: usize, now: Time) -> impl Iterator<Item = Time> {
    (now - (t as i32 + 1)).max(Time::START).through(now - 1)
}

/// Files `k` in an entry of Estimated.
fn write(entry: &mut Time, k: Time, shortcut: Option<Shortcut>) {
    if *entry == Time::NONE || shortcut != Some(Shortcut::Earliest) {
        *entry = k;
    }
}

struct ConCon {
    locals: Vec<Local>,
    cores: Cores,
}

impl ConCon {
    fn new(execution: &Execution, shortcut: Option<Shortcut>) -> Self {
        let everyone = execution.env.everyone().iter();
        let locals: Vec<Local> = everyone.map(|i| Local::new(execution, i, shortcut)).collect();
        let core = |node: Node| locals[node.process.index()].core(execution, node.time);
        let cores = Cores::from_sources(execution, core);
        Self { locals, cores }
    }
}

impl Outcome for ConCon {
    fn cores(&self) -> &Cores {
        &self.cores
    }

    fn describe(&self, execution: &Execution, node: Node, cell: &mut Cell) {
        let (i, k) = (node.process, node.time);
        let local = &self.locals[i.index()];
        cell.put("critical", Datum::Time(local.critical(k)));
        if k < execution.env.end() {
            describe_sets(
                cell,
                good(execution, i, k),
                counted(execution, i, k, local.shortcut),
                local.horizon(k),
            );
        }
        cell.put("estimated", Datum::Times(local.pending(execution.env.t, k)));
        cell.put("fixed_point", Datum::Walk(walk::steps(execution, node)));
    }

    fn story(&self, execution: &Execution, node: Node) -> Story {
        story::tell(execution, &self.locals[node.process.index()], node)
    }
}
