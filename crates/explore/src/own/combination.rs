//! The worlds after a round: every way to give each receiver one of its prospects.

use std::collections::BTreeMap;

use corescope_model::{Model, ProcessSet};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::layer::{Layer, World};
use super::locals::{Locals, Numbered, number};
use super::task::{Halt, Task, WORK};

/// The locals that a receiver can reach, each with the faulty sets that it can reach it with.
pub(super) type Prospects = BTreeMap<u32, Vec<ProcessSet>>;

pub(super) struct Combination<'a> {
    pub layer: Layer,
    pub most: usize,
    pub work: &'a mut usize,
    /// How many worlds the layer may have.
    pub room: usize,
}

impl Combination<'_> {
    /// By parent and receiver, `places` has an index into `prospects`.
    pub(super) fn of(
        mut self,
        task: &Task,
        locals: &mut Locals,
        parents: &Layer,
        prospects: Vec<Prospects>,
        places: &[u32],
    ) -> Result<Layer, Halt> {
        let (n, mut distinct) = (task.base.n, Numbered::default());
        let numbers: Vec<u32> = prospects.into_iter().map(|it| number(&mut distinct, it)).collect();
        let mut done = FxHashSet::default();
        for (parent, (world, places)) in parents.keys().zip(places.chunks(n)).enumerate() {
            let mut crashed = |&local: &u32| {
                let local = locals.get(local).crashed();
                number(&mut locals.all, local)
            };
            let is_crash = task.base.model == Model::Crash;
            let crashed: Vec<u32> =
                world.locals.iter().filter(|_| is_crash).map(&mut crashed).collect();
            let chosen: Vec<u32> = places.iter().map(|&place| numbers[place as usize]).collect();
            let prospects: Vec<&Prospects> =
                chosen.iter().map(|&it| &distinct[it as usize]).collect();
            if done.insert((world.origin, chosen, crashed.clone())) {
                let mut child = World { locals: Vec::new(), ..*world };
                self.extend(parent, &mut child, &[world.faulty], &prospects, &crashed)?;
            }
        }
        Ok(self.layer)
    }

    /// `child` has the locals of the first receivers, which they can reach with any of the sets `faulty`.
    /// Under crashes, `crashed` has the local that each keeps if it turns out to take no step.
    fn extend(
        &mut self,
        parent: usize,
        child: &mut World,
        faulty: &[ProcessSet],
        rest: &[&Prospects],
        crashed: &[u32],
    ) -> Result<(), Halt> {
        let Some((prospects, rest)) = rest.split_first() else {
            for &faulty in faulty {
                let mut world = World { faulty, ..child.clone() };
                faulty
                    .iter()
                    .filter(|_| !crashed.is_empty())
                    .for_each(|it| world.locals[it.index()] = crashed[it.index()]);
                *self.work += 2 * world.locals.len();
                self.layer.entry(world).or_insert(parent);
            }
            return if *self.work > WORK || self.layer.len() > self.room {
                Err(Halt::TooLarge)
            } else {
                Ok(())
            };
        };
        for (&local, ways) in *prospects {
            *self.work += 2 + faulty.len() * ways.len();
            let unions = faulty.iter().cartesian_product(ways).map(|(&a, &b)| a | b);
            let unions: Vec<ProcessSet> =
                unions.filter(|it| it.len() <= self.most).sorted().dedup().collect();
            if !unions.is_empty() {
                child.locals.push(local);
                self.extend(parent, child, &unions, rest, crashed)?;
                child.locals.pop();
            }
        }
        Ok(())
    }
}
