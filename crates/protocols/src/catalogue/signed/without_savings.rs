//! The protocols with no savings. A chain then carries its first signer's whole view, so the true
//! facts of a core form a cut, and only made-up claims need a record each.

use corescope_model::{Conflicts, Cut, Execution, Node, Process, ProcessSet, Time};

use super::chain::{Admission, Chain, Search, Subject};
use super::claims::Record;
use super::{Pass, Rule, Signed};
use crate::cores::Cores;

struct Listener<'a> {
    execution: &'a Execution,
    rule: &'a Rule,
    me: Process,
    core: Cut,
    conflicts: Conflicts,
    suspects: Vec<ProcessSet>,
    /// By record.
    claimed: Vec<bool>,
}

impl<'a> Listener<'a> {
    /// With nothing in its core.
    fn new(execution: &'a Execution, rule: &'a Rule, me: Process, records: usize) -> Self {
        let (core, conflicts) = (Cut::empty(execution.env.n), Conflicts::none(execution.env.n));
        let suspects = (rule.suspects)(&conflicts, execution.env.t);
        Self { execution, rule, me, core, conflicts, suspects, claimed: vec![false; records] }
    }

    /// A chain that extends `begun` from `holders` and that the rule accepts at `now`.
    fn accepted(&self, begun: Chain, holders: ProcessSet, now: Time) -> Option<Chain> {
        if !self.rule.waits {
            let end = self.me.at(now);
            return Search::new(self.execution, &self.suspects).find(begun, holders, end);
        }
        (begun.due(self.execution.env.t) == now)
            .then(|| arrived(self.execution, begun, holders, self.me.at(now)))
            .flatten()
    }

    /// The times of first signatures that a chain accepted at `now` may bear, latest first. Its
    /// signers and any set of suspects have to be more than t together.
    fn starts(&self, now: Time) -> impl Iterator<Item = Time> + Clone + use<> {
        let (t, sizes) = (self.execution.env.t, self.suspects.iter().map(|it| it.len()));
        let spared = if self.rule.waits { 0 } else { sizes.fold(t, usize::min) };
        let earliest = now - (t as i32 + 1);
        earliest.max(Time::START).through(earliest + spared as i32).rev()
    }

    fn accept(&self, records: &[Record], now: Time) -> Vec<Admission> {
        let starts = self.starts(now);
        let view = |first: Process| {
            let mut news = starts.clone().take_while(|&start| start > self.core.latest(first));
            let chain = news.find_map(|start| {
                self.accepted(Chain::unsigned(start), ProcessSet::only(first), now)
            })?;
            Some(Admission { subject: Subject::Node(first.at(chain.start)), chain })
        };
        let claim = |(index, record): (usize, &Record)| {
            if self.claimed[index] || record.known(self.me) > now {
                return None;
            }
            let chain = beginnings(record, starts.clone())
                .find_map(|(begun, holders)| self.accepted(begun, holders, now))?;
            Some(Admission { subject: Subject::Claim(index), chain })
        };
        let views = self.execution.env.everyone().iter().filter_map(view);
        views.chain(records.iter().enumerate().filter_map(claim)).collect()
    }

    fn admit(&mut self, records: &[Record], admissions: &[Admission]) {
        // A node has seen the others up to the time before, and of most the core has that already.
        let Some(newest) = admissions.iter().map(|it| it.chain.start).max() else { return };
        let everyone = self.execution.env.everyone().iter();
        let behind: ProcessSet = everyone.filter(|&it| self.core.latest(it) < newest - 1).collect();
        for admission in admissions {
            match admission.subject {
                Subject::Node(node) => self.include_view(node, behind.with(node.process)),
                Subject::Claim(index) => {
                    self.claimed[index] = true;
                    records[index].accuse(&mut self.conflicts);
                }
            }
        }
    }

    /// Adds what `node` has seen of `sources` to the core, and its lost messages to the conflicts.
    fn include_view(&mut self, node: Node, sources: ProcessSet) {
        for source in sources.iter() {
            let held = self.core.latest(source);
            let seen = self.execution.views.latest(source, node);
            for time in (held + 1).max(Time(1)).through(seen) {
                self.conflicts
                    .add(source, self.execution.graph.missed(time.round_before(), source));
            }
            self.core.include(source.at(seen));
        }
    }

    /// Accepts and rebuilds the graph until nothing changes.
    fn round(&mut self, records: &[Record], now: Time) -> Vec<Pass> {
        let mut passes = Vec::new();
        loop {
            let pass =
                Pass { conflicts: self.conflicts.clone(), admissions: self.accept(records, now) };
            self.admit(records, &pass.admissions);
            let stable = self.rule.survey.is_none() || pass.conflicts == self.conflicts;
            passes.push(pass);
            if stable {
                return passes;
            }
            self.suspects = (self.rule.suspects)(&self.conflicts, self.execution.env.t);
        }
    }
}

/// Where chains that carry a claim begin: with its lies, and with whoever signs it afresh.
fn beginnings(
    record: &Record,
    starts: impl Iterator<Item = Time>,
) -> impl Iterator<Item = (Chain, ProcessSet)> {
    let told = record.lies.iter().map(|lie| (Chain::of(lie), lie.to));
    told.chain(starts.map(|start| (Chain::unsigned(start), record.knowers(start))))
}

/// The first chain to extend `begun` from `holders` and reach `by.process`, up to `by.time`.
fn arrived(execution: &Execution, begun: Chain, holders: ProcessSet, by: Node) -> Option<Chain> {
    let search = Search::new(execution, &[]);
    (begun.start + 1)
        .through(by.time)
        .find_map(|time| search.find(begun, holders, by.process.at(time)))
}

pub(super) fn execute(execution: &Execution, rule: &Rule, records: &mut [Record]) -> Cores {
    let env = &execution.env;
    records.iter_mut().for_each(|record| record.flood(execution));
    let listener = |me| Listener::new(execution, rule, me, records.len());
    let mut listeners: Vec<Listener> = env.everyone().iter().map(listener).collect();
    let mut cores = Cores::default();
    for now in env.times() {
        for listener in &mut listeners {
            listener.round(records, now);
            for (record, _) in
                records.iter_mut().zip(&listener.claimed).filter(|(_, claimed)| **claimed)
            {
                record.entry[listener.me.index()] = record.entry(listener.me).min(now);
            }
        }
        cores.push(
            listeners.iter().map(|listener| (listener.core.clone(), ProcessSet::only(listener.me))),
        );
    }
    cores
}

/// Plays one round again, from the core before it.
pub(super) fn passes(execution: &Execution, signed: &Signed, node: Node) -> Vec<Pass> {
    let (me, before) = (node.process, node.process.at(node.time - 1));
    let claimed = signed.records.iter().map(|record| record.entry(me) < node.time).collect();
    let (core, conflicts) = (signed.cores.of(before).clone(), signed.conflicts(execution, before));
    let (rule, suspects) = (signed.rule, (signed.rule.suspects)(&conflicts, execution.env.t));
    Listener { execution, rule, me, core, conflicts, suspects, claimed }
        .round(&signed.records, node.time)
}

pub(super) fn pending(
    execution: &Execution,
    signed: &Signed,
    at: Node,
    subject: Subject,
) -> Option<Admission> {
    let starts = (at.time - execution.env.t as i32).max(Time::START).through(at.time - 1);
    let begun: Vec<(Chain, ProcessSet)> = match subject {
        Subject::Node(node) => starts
            .map(|start| (Chain::unsigned(start), execution.views.seen_by(node, start)))
            .collect(),
        Subject::Claim(index) => beginnings(&signed.records[index], starts).collect(),
    };
    let chains =
        begun.into_iter().filter_map(|(begun, holders)| arrived(execution, begun, holders, at));
    chains.min_by_key(|chain| chain.start).map(|chain| Admission { subject, chain })
}
