//! The worlds after a round: every way to give each receiver one of its prospects.

use corescope_model::{Model, ProcessSet};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::budget::WORK;
use super::layer::{Layer, World};
use super::locals::{Locals, Numbered, PerProcess, number};
use super::task::{Halt, Task};

/// Where a round can take one receiver: each local that it can reach, with each set of processes that
/// may be faulty once it has. The list is sorted.
pub(super) type Prospects = Vec<(u32, ProcessSet)>;

/// The faulty sets that are possible after the moves of the first few receivers.
type Unions = SmallVec<[ProcessSet; 8]>;

/// Adds to a layer the children of some worlds of the layer before.
pub(super) struct Combination<'a> {
    pub layer: &'a mut Layer,
    pub most: usize,
    pub work: &'a mut usize,
    /// How many worlds the layer may have.
    pub room: usize,
}

/// One world of the layer before, ready to be combined.
struct Parent<'a> {
    index: usize,
    prospects: PerProcess<&'a Prospects>,
    /// Under crashes, the local that each process keeps if it turns out to take no step.
    crashed: Option<PerProcess<u32>>,
}

impl Combination<'_> {
    /// `parents` come with their indices. For each parent and receiver, `places` has an index into `prospects`.
    pub(super) fn add<'a>(
        mut self,
        task: &Task,
        locals: &mut Locals,
        parents: impl Iterator<Item = (usize, &'a World)>,
        prospects: Vec<Prospects>,
        places: &[u32],
    ) -> Result<(), Halt> {
        let mut distinct = Numbered::default();
        let numbers: Vec<u32> = prospects.into_iter().map(|it| number(&mut distinct, it)).collect();
        // Parents whose receivers have the same prospects have the same children.
        let mut done = FxHashSet::default();
        for ((index, world), places) in parents.zip(places.chunks(task.base.n)) {
            let crashed: Option<PerProcess<u32>> = (task.base.model == Model::Crash)
                .then(|| world.locals.iter().map(|&local| locals.crashed(task, local)).collect());
            let chosen: PerProcess<u32> = places.iter().map(|&it| numbers[it as usize]).collect();
            let prospects = chosen.iter().map(|&it| &distinct[it as usize]).collect();
            if done.insert((world.origin, chosen, crashed.clone())) {
                let mut child = World { locals: PerProcess::new(), ..*world };
                self.extend(&Parent { index, prospects, crashed }, &mut child, &[world.faulty])?;
            }
        }
        Ok(())
    }

    /// Completes `child` in every way. It has the locals of the first few receivers, and `faulty` has
    /// the sets of faulty processes with which they can all reach those.
    fn extend(
        &mut self,
        parent: &Parent,
        child: &mut World,
        faulty: &[ProcessSet],
    ) -> Result<(), Halt> {
        let Some(prospects) = parent.prospects.get(child.locals.len()) else {
            return faulty.iter().try_for_each(|&faulty| self.insert(parent, child, faulty));
        };
        for ways in prospects.chunk_by(|a, b| a.0 == b.0) {
            *self.work += 2 + faulty.len() * ways.len();
            let mut unions = Unions::new();
            for &before in faulty {
                let after = ways.iter().map(|&(_, blamed)| before | blamed);
                unions.extend(after.filter(|it| it.len() <= self.most));
            }
            unions.sort_unstable();
            unions.dedup();
            if !unions.is_empty() {
                child.locals.push(ways[0].0);
                self.extend(parent, child, &unions)?;
                child.locals.pop();
            }
        }
        Ok(())
    }

    fn insert(&mut self, parent: &Parent, child: &World, faulty: ProcessSet) -> Result<(), Halt> {
        let mut locals = PerProcess::from_slice(&child.locals);
        if let Some(crashed) = &parent.crashed {
            faulty.iter().for_each(|it| locals[it.index()] = crashed[it.index()]);
        }
        *self.work += 2 * locals.len();
        self.layer.entry(World { origin: child.origin, faulty, locals }).or_insert(parent.index);
        if *self.work > WORK || self.layer.len() > self.room { Err(Halt::TooLarge) } else { Ok(()) }
    }
}
