//! Possible worlds: an agent knows what holds in every world that it cannot tell from the real one.

use std::collections::VecDeque;
use std::rc::Rc;

/// The worlds are all the ways that things might be, with what each agent would see in each, and
/// which of them are still possible. Agents and worlds are counted from 0.
#[derive(Clone, Debug)]
pub struct Worlds {
    /// `views[agent][world]` is a number that stands for all that the agent sees in that world.
    views: Rc<[Vec<usize>]>,
    /// `classes[agent][view]` lists the worlds in which the agent has that view.
    classes: Rc<[Vec<Vec<usize>>]>,
    /// An announcement changes only this, so all turns share the two tables above.
    possible: Vec<bool>,
}

/// A depth is how far "everyone knows that everyone knows…" holds of a fact.
#[derive(Clone, Copy, Debug, PartialEq, derive_more::Display)]
pub enum Depth {
    #[display("false")]
    False,
    Finite(usize),
    #[display("common knowledge")]
    Common,
}

/// A link leads to a `world` that `agent` cannot tell from the one at which the link starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub agent: usize,
    pub world: usize,
}

/// A possibility says whether a world has survived all that has been said.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Possibility {
    Possible,
    /// The latest turn has ruled it out.
    JustRuledOut,
    RuledOut,
}

/// An answer is what one agent says, in public, to a question.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Answer {
    pub agent: usize,
    pub yes: bool,
}

/// A turn is something that is said in public, with the worlds that are left after it.
#[derive(Clone, Debug)]
pub struct Turn {
    pub worlds: Worlds,
    /// The answers, if the turn is a question.
    pub answers: Vec<Answer>,
}

impl Worlds {
    pub(crate) fn new(agents: usize, worlds: usize, view: impl Fn(usize, usize) -> usize) -> Self {
        let views: Rc<[Vec<usize>]> = (0..agents)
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

    /// What has become of `world`, given the worlds as they were `before` the latest turn.
    pub(crate) fn possibility(&self, world: usize, before: &Self) -> Possibility {
        if self.is_possible(world) {
            Possibility::Possible
        } else if before.is_possible(world) {
            Possibility::JustRuledOut
        } else {
            Possibility::RuledOut
        }
    }

    /// The links from `world` to worlds with a higher number, so that each link is listed at only one
    /// of its ends. A world that is ruled out has none.
    pub(crate) fn links_up(&self, world: usize) -> Vec<Link> {
        let mut links = Vec::new();
        if self.is_possible(world) {
            for agent in 0..self.views.len() {
                let higher = self.alike(agent, world).filter(|&other| other > world);
                links.extend(higher.map(|world| Link { agent, world }));
            }
        }
        links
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

    /// A shortest chain of links from `world` to one where `fact` fails.
    pub fn chain(&self, world: usize, fact: impl Fn(usize) -> bool) -> Option<Vec<Link>> {
        let mut came_from = vec![None; self.possible.len()];
        let mut queue = VecDeque::from([world]);
        while let Some(mut here) = queue.pop_front() {
            if !fact(here) {
                let mut chain = Vec::new();
                while let Some(Link { agent, world: before }) = came_from[here] {
                    chain.insert(0, Link { agent, world: here });
                    here = before;
                }
                return Some(chain);
            }
            for agent in 0..self.views.len() {
                for next in self.alike(agent, here).filter(|&next| next != world) {
                    if came_from[next].is_none() {
                        came_from[next] = Some(Link { agent, world: here });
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
        let answers: Vec<Answer> =
            agents.map(|agent| Answer { agent, yes: says_yes(self, agent, real) }).collect();
        let worlds = self.announce(|world| {
            answers.iter().all(|&Answer { agent, yes }| says_yes(self, agent, world) == yes)
        });
        Turn { worlds, answers }
    }
}

impl Turn {
    pub(crate) fn silent(worlds: Worlds) -> Self {
        Self { worlds, answers: Vec::new() }
    }

    pub fn has_yes(&self) -> bool {
        self.answers.iter().any(|answer| answer.yes)
    }

    /// Whether `agent` says yes, if it is asked at this turn.
    pub(crate) fn answer_of(&self, agent: usize) -> Option<bool> {
        Some(self.answers.iter().find(|answer| answer.agent == agent)?.yes)
    }
}
