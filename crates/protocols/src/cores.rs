//! The core of every process at every time. Equal cores of one time are stored once.

use corescope_model::{Cut, Execution, Node, ProcessSet, Time};

/// The arguments of a joint view V(S, k).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Source {
    pub group: ProcessSet,
    pub time: Time,
}

impl Source {
    pub(crate) const NOTHING: Self = Self { group: ProcessSet::EMPTY, time: Time::NONE };

    pub fn view(self, execution: &Execution) -> Cut {
        execution.views.joint(self.group, self.time)
    }
}

/// A core, and the processes that hold it.
#[derive(Clone, Debug)]
pub struct Camp {
    pub core: Cut,
    pub holders: ProcessSet,
}

/// The core of every process at every time.
#[derive(Clone, Debug, Default)]
pub struct Cores(Vec<Vec<Camp>>);

impl Cores {
    /// For protocols whose every core is a joint view.
    pub fn from_sources(execution: &Execution, mut source: impl FnMut(Node) -> Source) -> Self {
        let mut cores = Self::default();
        for time in execution.env.times() {
            let nodes = execution.env.everyone().iter().map(|process| process.at(time));
            let sources = gather(nodes.map(|node| (source(node), ProcessSet::only(node.process))));
            cores.push(
                sources.into_iter().map(|(source, holders)| (source.view(execution), holders)),
            );
        }
        cores
    }

    /// For protocols whose core is the one before, joined with a joint view.
    pub(crate) fn accumulated(
        execution: &Execution,
        mut source: impl FnMut(Node) -> Source,
    ) -> Self {
        let (env, mut cores) = (&execution.env, Self::default());
        cores.push([(Cut::empty(env.n), env.everyone())].into_iter());
        for time in env.times().skip(1) {
            let mut next = Vec::new();
            for camp in cores.camps(time - 1) {
                let sources =
                    gather(camp.holders.iter().map(|p| (source(p.at(time)), ProcessSet::only(p))));
                next.extend(
                    sources
                        .into_iter()
                        .map(|(new, holders)| (camp.core.join(&new.view(execution)), holders)),
                );
            }
            cores.push(next.into_iter());
        }
        cores
    }

    /// Adds the cores of the next time.
    pub(crate) fn push(&mut self, cores: impl Iterator<Item = (Cut, ProcessSet)>) {
        let camps = gather(cores).into_iter().map(|(core, holders)| Camp { core, holders });
        self.0.push(camps.collect());
    }

    /// The distinct cores at `time`. Past the last time stored, they stay as they are.
    pub fn camps(&self, time: Time) -> &[Camp] {
        &self.0[time.index().min(self.0.len() - 1)]
    }

    pub fn of(&self, node: Node) -> &Cut {
        let camp = self.camps(node.time).iter().find(|camp| camp.holders.contains(node.process));
        &camp.expect("every process has a core").core
    }
}

/// Unites the holders of equal keys.
pub fn gather<K: PartialEq>(items: impl Iterator<Item = (K, ProcessSet)>) -> Vec<(K, ProcessSet)> {
    let mut groups: Vec<(K, ProcessSet)> = Vec::with_capacity(1);
    for (key, holders) in items {
        match groups.iter_mut().find(|(known, _)| *known == key) {
            Some((_, known_holders)) => *known_holders |= holders,
            None => groups.push((key, holders)),
        }
    }
    groups
}
