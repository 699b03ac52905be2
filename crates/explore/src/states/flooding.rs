//! The states of FloodSet and TRB.
//!
//! With two values, a process lacks at most one. So all that the adversary can do to a receiver in
//! a round is to keep that value from it, which it can if only the faulty are sending it.

use corescope_engine::{Flooder, Model, Process, ProcessSet, Round, Run};
use rustc_hash::FxHashSet;

use super::{Endings, starting};

/// How many local states may be computed before the search gives up.
const BUDGET: usize = 60_000_000;

#[derive(Clone, Copy, PartialEq)]
struct Local {
    flooder: Flooder,
    faulty: bool,
    is_sender: bool,
}

impl Local {
    fn code(self) -> u8 {
        (self.flooder.known | self.flooder.outbox << 2) as u8
            | u8::from(self.faulty) << 4
            | u8::from(self.is_sender) << 5
    }
}

/// A state, and how it was first reached.
struct State {
    /// How many start with 1. The sender of a broadcast is the first of them.
    ones: usize,
    locals: Vec<Local>,
    parent: usize,
    /// Those who were kept from a value in the round before.
    starved: ProcessSet,
}

struct Search<'a> {
    base: &'a Run,
    /// By time.
    layers: Vec<Vec<State>>,
    spent: usize,
}

pub(super) fn endings(base: &Run) -> Option<Endings<'_>> {
    let mut search = Search { base, layers: Vec::new(), spent: 0 };
    search.layers.push((0..=base.n()).map(|ones| search.initial(ones)).collect());
    for _ in 0..base.deadline().0 {
        let next = search.next_layer()?;
        search.layers.push(next);
    }
    let last = search.layers.last()?;
    let mut order: Vec<usize> = (0..last.len()).collect();
    order.sort_by_key(|&index| last[index].faulty().len());
    let mut endings = FxHashSet::default();
    order.retain(|&index| endings.insert(last[index].ending()));
    let states = search.layers.iter().map(|layer| layer.len() as u64).sum();
    Some(Endings { states, runs: Box::new(order.into_iter().map(move |index| search.run(index))) })
}

impl State {
    fn those(&self, test: impl Fn(Local) -> bool) -> ProcessSet {
        (0..self.locals.len())
            .filter(|&index| test(self.locals[index]))
            .map(Process::at_index)
            .collect()
    }

    fn faulty(&self) -> ProcessSet {
        self.those(|local| local.faulty)
    }

    /// The value that all started with, on which validity depends.
    fn unanimity(&self) -> Option<bool> {
        self.ones.is_multiple_of(self.locals.len()).then_some(self.ones > 0)
    }

    /// All that a verdict can depend on, as one bit for each way in which a nonfaulty process ends.
    fn ending(&self) -> (Option<bool>, u64) {
        let nonfaulty = self.locals.iter().filter(|local| !local.faulty);
        (self.unanimity(), nonfaulty.fold(0, |ways, local| ways | 1 << (local.code() & 0b10_0011)))
    }

    fn sent_by(&self, senders: ProcessSet) -> u64 {
        senders.iter().fold(0, |all, sender| all | self.locals[sender.index()].flooder.outbox)
    }

    /// The subsets of `among` with at most `most` members, up to swapping processes in one state.
    fn subsets(&self, mut among: ProcessSet, most: usize) -> Vec<ProcessSet> {
        let mut subsets = vec![ProcessSet::EMPTY];
        while let Some(first) = among.least() {
            let twins = among & self.those(|local| local == self.locals[first.index()]);
            for index in 0..subsets.len() {
                let mut grown = subsets[index];
                for twin in twins.iter().take(most - grown.len()) {
                    grown = grown.with(twin);
                    subsets.push(grown);
                }
            }
            among = among - twins;
        }
        subsets
    }
}

impl Search<'_> {
    fn starts_with_one(&self, ones: usize, process: Process) -> bool {
        let n = self.base.n();
        (process.index() + n - self.base.sender().index()) % n < ones
    }

    fn initial(&self, ones: usize) -> State {
        let broadcasts = self.base.protocol().broadcasts();
        let local = |process: Process| {
            let is_sender = broadcasts && process == self.base.sender();
            let value = u64::from(is_sender || !broadcasts)
                << u8::from(self.starts_with_one(ones, process));
            Local { flooder: Flooder::starting(value), faulty: false, is_sender }
        };
        State {
            ones,
            locals: self.base.everyone().iter().map(local).collect(),
            parent: 0,
            starved: ProcessSet::EMPTY,
        }
    }

    fn next_layer(&mut self) -> Option<Vec<State>> {
        let (base, everyone) = (self.base, self.base.everyone());
        let (crashes, resend) = (base.model() == Model::Crash, base.options().resend);
        let (mut next, mut seen) = (Vec::new(), FxHashSet::default());
        let (mut locals, mut key) = (Vec::new(), (None, Vec::new()));
        for (parent, state) in self.layers.last()?.iter().enumerate() {
            let (before, all) = (state.faulty(), state.sent_by(everyone));
            // Failing with nothing to send changes nothing that a later failure could not.
            let speakers = state.those(|local| !local.faulty && local.flooder.outbox != 0);
            for failing in state.subsets(speakers, base.t() - before.len()) {
                let faulty = before | failing;
                let sure = state.sent_by(everyone - faulty);
                let listeners = if crashes { everyone - faulty } else { everyone };
                let at_risk =
                    listeners & state.those(|local| all & !sure & !local.flooder.known != 0);
                let marked = State { locals: mark(&state.locals, failing), ..*state };
                for starved in marked.subsets(at_risk, base.n()) {
                    self.spent += base.n();
                    if self.spent > BUDGET {
                        return None;
                    }
                    locals.clear();
                    locals.extend(everyone.iter().zip(&marked.locals).map(|(process, local)| {
                        let heard = if starved.contains(process) { sure } else { all };
                        let flooder = if listeners.contains(process) {
                            local.flooder.after(heard, resend)
                        } else {
                            Flooder::default()
                        };
                        Local { flooder, ..*local }
                    }));
                    key.0 = state.unanimity();
                    key.1.clear();
                    key.1.extend(locals.iter().map(|local| local.code()));
                    key.1.sort_unstable();
                    if !seen.contains(&key) {
                        seen.insert(key.clone());
                        next.push(State {
                            ones: state.ones,
                            locals: locals.clone(),
                            parent,
                            starved,
                        });
                    }
                }
            }
        }
        Some(next)
    }

    /// The run that first led to this state of the last layer.
    fn run(&self, mut index: usize) -> Run {
        let (base, mut rows) = (self.base, Vec::new());
        for (time, pair) in self.layers.windows(2).enumerate().rev() {
            let after = &pair[1][index];
            let before = &pair[0][after.parent];
            for from in after.faulty().iter() {
                let outbox = before.locals[from.index()].flooder.outbox;
                let crashed = base.model() == Model::Crash && before.faulty().contains(from);
                let to = if crashed {
                    base.everyone()
                } else {
                    after.starved & before.those(|local| outbox & !local.flooder.known != 0)
                };
                rows.push((Round(time as i32 + 1), from, to.without(from), ProcessSet::EMPTY));
            }
            index = after.parent;
        }
        let run =
            starting(base, |process| self.starts_with_one(self.layers[0][index].ones, process));
        run.with_failures(rows.into_iter(), None).expect("at most t processes fail")
    }
}

fn mark(locals: &[Local], failing: ProcessSet) -> Vec<Local> {
    let mut locals = locals.to_vec();
    failing.iter().for_each(|process| locals[process.index()].faulty = true);
    locals
}
