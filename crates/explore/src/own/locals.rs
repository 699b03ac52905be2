//! What a search keeps of one process, and how Python takes that a step further.

use corescope_model::{Input, Node, Time};
use corescope_protocols::{Property, Run};
use corescope_python::{Batch, Function, Id, NONE, Session, Stop};
use rustc_hash::FxBuildHasher;

use super::task::Task;

/// One item for each process. A search makes millions of these, and in a small system they need no allocation.
pub(super) type PerProcess<T> = smallvec::SmallVec<[T; 8]>;

/// Gives each distinct item a number.
pub(super) type Numbered<T> = indexmap::IndexSet<T, FxBuildHasher>;

pub(super) fn number<T: std::hash::Hash + Eq>(items: &mut Numbered<T>, item: T) -> u32 {
    items.insert_full(item).0 as u32
}

/// The less that this holds, the more runs merge. So it holds only what a property will ask for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Local {
    /// None for a traitor that is not followed, once it has crashed, and at the end of the run.
    pub state: Option<Id>,
    pub decision: Option<(Id, Time)>,
    pub core: Option<Id>,
    /// A number in `Locals::sights`.
    pub sight: u32,
}

impl Local {
    pub(super) const BLANK: Self = Self { state: None, decision: None, core: None, sight: 0 };
}

/// A process that has its state from `start` or `receive`, and has yet to observe and to decide.
pub(super) struct Arrival<'a> {
    pub local: Local,
    pub inputs: Vec<&'a Input>,
    /// A traitor's code is run like any other, but its decision and its core do not count.
    pub is_traitor: bool,
}

pub(super) struct Locals {
    pub all: Numbered<Local>,
    /// By input: when it entered a view. Only cores are held to views, so otherwise these are empty.
    pub sights: Numbered<Vec<Option<Time>>>,
}

impl Locals {
    pub(super) fn new(task: &Task) -> Self {
        let inputs = if task.terms.keeps_core { task.base.inputs.len() } else { 0 };
        Self { all: Numbered::default(), sights: Numbered::from_iter([vec![None; inputs]]) }
    }

    pub(super) fn get(&self, local: u32) -> Local {
        self.all[local as usize]
    }

    /// What is left of a local once its process has crashed: its decision, if anything asks for that.
    pub(super) fn crashed(&mut self, task: &Task, local: u32) -> u32 {
        let counts = task.terms.has_check || task.wants(Property::UniformAgreement);
        let decision = if counts { self.get(local).decision } else { None };
        let decision = decision.map(|(value, _)| (value, Time::START));
        number(&mut self.all, Local { decision, ..Local::BLANK })
    }

    /// The sight at `node` of a process that had `own`, and hears from those with the sights `heard`.
    pub(super) fn sight(
        &mut self,
        run: &Run,
        node: Node,
        own: u32,
        heard: impl Iterator<Item = u32> + Clone,
    ) -> u32 {
        let mut sight = self.sights[own as usize].clone();
        for (index, seen) in sight.iter_mut().enumerate().filter(|(_, seen)| seen.is_none()) {
            let is_told = heard.clone().any(|theirs| self.sights[theirs as usize][index].is_some());
            *seen = (is_told || run.inputs[index].node == node).then_some(node.time);
        }
        number(&mut self.sights, sight)
    }

    /// The number of each one's local at `time`. A mistake has the index of its arrival.
    pub(super) fn settle(
        &mut self,
        session: &mut Session,
        task: &Task,
        time: Time,
        mut arrivals: Vec<Arrival>,
    ) -> Result<Vec<u32>, Stop> {
        let inputs =
            arrivals.iter().map(|it| it.inputs.len()).max().filter(|_| task.terms.observes);
        for nth in 0..inputs.unwrap_or(0) {
            let values = arrivals
                .iter()
                .map(|it| it.inputs.get(nth).map(|it| session.value(&it.value)).transpose());
            let values: Vec<Option<Id>> = values.collect::<Result<_, _>>()?;
            let arguments =
                |index: usize| Some([arrivals[index].local.state?, time.0 as u32, values[index]?]);
            for (index, state) in call_some(session, Function::Observe, arrivals.len(), arguments)?
            {
                arrivals[index].local.state = Some(state);
            }
        }
        let of_each_state = |session: &mut Session, function| {
            let arguments = |index: usize| Some([arrivals[index].local.state?]);
            call_some(session, function, arrivals.len(), arguments)
        };
        // Its text is of no use here, but a single run calls it, and stops if it raises an exception.
        if task.terms.shows {
            of_each_state(session, Function::Show)?;
        }
        let function = if task.terms.keeps_core { Function::Core } else { Function::Decide };
        let is_timed = task.wants(Property::Simultaneity) || !task.terms.decide_by.is_empty();
        for (index, result) in of_each_state(session, function)? {
            let Arrival { local, is_traitor, .. } = &mut arrivals[index];
            if time == task.base.end() {
                local.state = None;
            }
            if *is_traitor {
                continue;
            }
            if task.terms.keeps_core {
                local.core = Some(result);
            } else if result != NONE {
                local.decision.get_or_insert((result, if is_timed { time } else { Time::START }));
            }
        }
        Ok(arrivals.into_iter().map(|it| number(&mut self.all, it.local)).collect())
    }
}

/// Calls `function` for each index below `len` that has arguments. A mistake has that index.
pub(super) fn call_some<A: IntoIterator<Item = u32>>(
    session: &mut Session,
    function: Function,
    len: usize,
    arguments: impl Fn(usize) -> Option<A>,
) -> Result<Vec<(usize, Id)>, Stop> {
    let (mut batch, mut indices) = (Batch::of(function), Vec::new());
    for (index, arguments) in (0..len).filter_map(|index| Some((index, arguments(index)?))) {
        batch.push(arguments);
        indices.push(index);
    }
    let results = session.call(&batch).map_err(|stop| stop.reindexed(&indices))?;
    Ok(indices.into_iter().zip(results).collect())
}
