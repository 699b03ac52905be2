//! Possible worlds: an agent knows what holds in every world that it cannot tell from the real one.

use std::collections::VecDeque;

/// Agents and worlds are counted from 0.
#[derive(Clone, Debug)]
pub struct Worlds {
    /// By agent and world: a number for all that the agent sees there.
    views: Vec<Vec<usize>>,
    /// By agent and view: the worlds that have it.
    classes: Vec<Vec<Vec<usize>>>,
    possible: Vec<bool>,
}

/// How far "everyone knows that everyone knows…" holds of a fact.
#[derive(Clone, Copy, Debug, PartialEq, derive_more::Display)]
pub enum Depth {
    #[display("false")]
    False,
    Finite(usize),
    #[display("common knowledge")]
    Common,
}

/// The worlds left after something is said in public.
#[derive(Clone, Debug)]
pub struct Turn {
    pub worlds: Worlds,
    /// Those who were asked, with their answers.
    pub answers: Vec<(usize, bool)>,
}

impl Worlds {
    pub(crate) fn new(agents: usize, worlds: usize, view: impl Fn(usize, usize) -> usize) -> Self {
        let views: Vec<Vec<usize>> = (0..agents)
            .map(|agent| (0..worlds).map(|world| view(agent, world)).collect())
            .collect();
        let classes = views.iter().map(|views| {
            let mut classes = vec![Vec::new(); views.iter().max().map_or(0, |last| last + 1)];
            views.iter().enumerate().for_each(|(world, &view)| classes[view].push(world));
            classes
        });
        Self { classes: classes.collect(), views, possible: vec![true; worlds] }
    }

    pub fn is_possible(&self, world: usize) -> bool {
        self.possible[world]
    }

    pub fn remaining(&self) -> impl Iterator<Item = usize> {
        (0..self.possible.len()).filter(|&world| self.possible[world])
    }

    /// The worlds that `agent` cannot rule out in `world`.
    pub fn alike(&self, agent: usize, world: usize) -> impl Iterator<Item = usize> {
        self.classes[agent][self.views[agent][world]]
            .iter()
            .copied()
            .filter(|&other| self.possible[other])
    }

    /// Whether `agent` can tell that it is in `world`.
    pub fn can_tell(&self, agent: usize, world: usize) -> bool {
        self.alike(agent, world).count() == 1
    }

    /// A shortest way from `world` to one where `fact` fails: who is confused, and with which world.
    pub fn chain(&self, world: usize, fact: impl Fn(usize) -> bool) -> Option<Vec<(usize, usize)>> {
        let mut came_from = vec![None; self.possible.len()];
        let mut queue = VecDeque::from([world]);
        while let Some(mut here) = queue.pop_front() {
            if !fact(here) {
                let mut chain = Vec::new();
                while let Some((agent, before)) = came_from[here] {
                    chain.insert(0, (agent, here));
                    here = before;
                }
                return Some(chain);
            }
            for agent in 0..self.views.len() {
                for next in self.alike(agent, here).filter(|&next| next != world) {
                    if came_from[next].is_none() {
                        came_from[next] = Some((agent, here));
                        queue.push_back(next);
                    }
                }
            }
        }
        None
    }

    pub fn depth(&self, world: usize, fact: impl Fn(usize) -> bool) -> Depth {
        match self.chain(world, fact) {
            None => Depth::Common,
            Some(chain) => chain.len().checked_sub(1).map_or(Depth::False, Depth::Finite),
        }
    }

    pub(crate) fn announce(&self, fact: impl Fn(usize) -> bool) -> Self {
        let possible = (0..self.possible.len()).map(|world| self.possible[world] && fact(world));
        Self { possible: possible.collect(), ..self.clone() }
    }

    /// `agents` answer a question at once. Only the worlds in which they would say the same remain.
    pub(crate) fn ask(
        &self,
        real: usize,
        agents: impl Iterator<Item = usize>,
        says_yes: impl Fn(&Self, usize, usize) -> bool,
    ) -> Turn {
        let answers: Vec<(usize, bool)> =
            agents.map(|agent| (agent, says_yes(self, agent, real))).collect();
        let worlds = self.announce(|world| {
            answers.iter().all(|&(agent, yes)| says_yes(self, agent, world) == yes)
        });
        Turn { worlds, answers }
    }
}

impl Turn {
    pub(crate) fn silent(worlds: Worlds) -> Self {
        Self { worlds, answers: Vec::new() }
    }

    pub fn has_yes(&self) -> bool {
        self.answers.iter().any(|answer| answer.1)
    }
}
