//! A failure pattern that is cheap to change, and what each model allows of it.

use corescope_model::{
    Edge, Environment, Execution, Model, Node, Process, ProcessSet, Round, Time,
};

/// The lost messages of the first few rounds.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    n: usize,
    /// By round and sender: who misses its message, and who of those is to blame.
    rows: Vec<(ProcessSet, ProcessSet)>,
    /// The faulty set, under a model whose edges do not tell.
    pub declared: Option<ProcessSet>,
}

impl Pattern {
    pub fn clean(n: usize, end: Time) -> Self {
        Self { n, rows: vec![Default::default(); n * end.0 as usize], declared: None }
    }

    /// The pattern of `execution` up to time `end`.
    pub fn of(execution: &Execution, end: Time) -> Self {
        let (env, graph) = (&execution.env, &execution.graph);
        let mut pattern = Self::clean(env.n, end);
        pattern.declared = env.model.is_ambiguous().then_some(execution.faulty);
        for round in pattern.rounds() {
            for from in env.everyone().iter() {
                let lost = graph.lost(round, from);
                let deaf = lost.iter().filter(|&to| {
                    pattern.declared.is_none() && graph.blames_receiver(Edge { round, from, to })
                });
                *pattern.row(round, from) = (lost, deaf.collect());
            }
        }
        pattern
    }

    pub fn everyone(&self) -> ProcessSet {
        ProcessSet::first(self.n)
    }

    pub fn end(&self) -> Time {
        Time((self.rows.len() / self.n) as i32)
    }

    pub fn rounds(&self) -> impl Iterator<Item = Round> + use<> {
        Round::FIRST.through(self.end().round_before())
    }

    fn index(&self, round: Round, from: Process) -> usize {
        round.start().0 as usize * self.n + from.index()
    }

    fn row(&mut self, round: Round, from: Process) -> &mut (ProcessSet, ProcessSet) {
        let index = self.index(round, from);
        &mut self.rows[index]
    }

    pub fn lost(&self, round: Round, from: Process) -> ProcessSet {
        self.rows[self.index(round, from)].0
    }

    /// Makes the sender lose exactly its messages `to` these.
    pub fn set_lost(&mut self, round: Round, from: Process, to: ProcessSet) {
        *self.row(round, from) = (to.without(from), ProcessSet::EMPTY);
    }

    pub fn block(&mut self, edge: Edge, blame: Blame) {
        let row = self.row(edge.round, edge.from);
        row.0 = row.0.with(edge.to);
        if blame == Blame::Receiver {
            row.1 = row.1.with(edge.to);
        }
    }

    pub fn free(&mut self, edge: Edge) {
        let row = self.row(edge.round, edge.from);
        *row = (row.0.without(edge.to), row.1.without(edge.to));
    }

    /// None if the message arrives.
    pub fn blame(&self, edge: Edge) -> Option<Blame> {
        let (lost, deaf) = self.rows[self.index(edge.round, edge.from)];
        lost.contains(edge.to).then_some(if deaf.contains(edge.to) {
            Blame::Receiver
        } else {
            Blame::Sender
        })
    }

    /// Those blamed in the rounds between two times.
    pub fn blamed(&self, from: Time, to: Time) -> ProcessSet {
        let mut blamed = ProcessSet::EMPTY;
        for round in from.max(Time::START).round_after().through(to.round_before()) {
            for (sender, &(lost, deaf)) in
                self.everyone().iter().zip(&self.rows[self.index(round, Process::at_index(0))..])
            {
                blamed |= if lost == deaf { deaf } else { deaf.with(sender) };
            }
        }
        blamed
    }

    pub fn faulty(&self) -> ProcessSet {
        self.declared.unwrap_or_else(|| self.blamed(Time::START, self.end()))
    }

    /// Who, at the end, has heard from any of `sources` as they were at `time`.
    pub fn informed(&self, mut sources: ProcessSet, time: Time, end: Time) -> ProcessSet {
        for round in time.round_after().through(end.round_before()) {
            if sources == self.everyone() {
                break;
            }
            sources = sources
                .iter()
                .fold(sources, |all, from| all | (self.everyone() - self.lost(round, from)));
        }
        sources
    }

    /// Who sees `node` at the end.
    pub fn seers(&self, node: Node) -> ProcessSet {
        if node.time > self.end() {
            return ProcessSet::EMPTY;
        }
        self.informed(ProcessSet::only(node.process), node.time, self.end())
    }

    /// Each round and sender, with those who miss its message, and those of them who are to blame.
    pub fn rows(&self) -> impl Iterator<Item = (Round, Process, ProcessSet, ProcessSet)> {
        let places =
            self.rounds().flat_map(|round| self.everyone().iter().map(move |from| (round, from)));
        places.zip(&self.rows).map(|((round, from), &(lost, deaf))| (round, from, lost, deaf))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Blame {
    /// Also stands for a loss whose blame nobody learns.
    Sender,
    Receiver,
}

/// A model's limits on failures.
#[derive(Clone, Copy, PartialEq)]
pub struct Rules {
    pub model: Model,
    pub n: usize,
    pub t: usize,
    pub window: Option<usize>,
}

impl Rules {
    pub fn of(env: &Environment) -> Self {
        Self { model: env.model, n: env.n, t: env.budget(), window: env.window }
    }

    /// Those whose failures in `pattern` up to time `now` count against `round`.
    pub fn charged(self, pattern: &Pattern, round: Round, now: Time) -> ProcessSet {
        let since = self.window.map_or(Time::START, |m| round.end() - m as i32);
        pattern.declared.unwrap_or_else(|| pattern.blamed(since, now))
    }

    /// The legal ways to block `edge`, each with who is charged after it.
    pub fn ways(
        self,
        edge: Edge,
        charged: ProcessSet,
    ) -> impl Iterator<Item = (Blame, ProcessSet)> {
        let ways = if self.model.is_ambiguous() {
            [
                (charged.contains(edge.from) || charged.contains(edge.to))
                    .then_some((Blame::Sender, charged)),
                None,
            ]
        } else {
            [
                self.model.fails_to_send().then_some((Blame::Sender, charged.with(edge.from))),
                self.model.fails_to_receive().then_some((Blame::Receiver, charged.with(edge.to))),
            ]
        };
        ways.into_iter().flatten().filter(move |way| way.1.len() <= self.t)
    }

    /// The faulty sets to declare in turn: all of at most t, or just None where edges tell.
    pub fn declarations(self) -> Vec<Option<ProcessSet>> {
        if !self.model.is_ambiguous() {
            return vec![None];
        }
        let mut sets = vec![ProcessSet::EMPTY];
        for process in ProcessSet::first(self.n).iter() {
            let larger: Vec<_> =
                sets.iter().filter(|set| set.len() < self.t).map(|set| set.with(process)).collect();
            sets.extend(larger);
        }
        sets.sort_by_key(|set| set.len());
        sets.into_iter().map(Some).collect()
    }

    /// Those whose views tie a point to its neighbours.
    pub fn witnesses(self, faulty: ProcessSet) -> ProcessSet {
        if self.model.has_recoveries() {
            ProcessSet::first(self.n)
        } else {
            ProcessSet::first(self.n) - faulty
        }
    }
}
