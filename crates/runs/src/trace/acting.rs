//! When a core enables a simultaneous action, or settles a choice.

use corescope_model::{Input, Node, Process, ProcessSet, Time};
use corescope_protocols::Decision;
use rustc_hash::FxHashMap;

use super::Trace;
use crate::actions::{Choice, FixedAction, Known, ones, starts};

/// What each process does about the action or the choice of the run, if it gets to act.
pub(super) fn decisions(trace: &Trace) -> Vec<Decision> {
    match (trace.run.choice(), trace.run.action) {
        (Some(choice), _) => chosen(trace, choice),
        (None, Some(action)) => {
            trace.run.everyone().iter().filter_map(|it| act(trace, action, it)).collect()
        }
        (None, None) => Vec::new(),
    }
}

fn act(trace: &Trace, action: FixedAction, process: Process) -> Option<Decision> {
    if action == FixedAction::FiringSquad {
        let time = starts(trace.facts()).filter_map(|start| trace.entry(process, start)).min()?;
        return Some(Decision::new(process.at(time), "", "fire"));
    }
    let time = trace.run.times().find(|&time| !trace.core(process.at(time)).is_empty())?;
    let Votes { zeros, ones } = votes(trace, process.at(time));
    let is_one = if action == FixedAction::Agreement { zeros == 0 } else { ones > zeros };
    Some(Decision::new(process.at(time), "decide", if is_one { "1" } else { "0" }))
}

/// How many initial 0s and 1s a core holds.
pub(crate) struct Votes {
    pub zeros: usize,
    pub ones: usize,
}

pub(crate) fn votes(trace: &Trace, node: Node) -> Votes {
    let initial = trace.facts().iter().take_while(|fact| fact.node.time == Time::START);
    let held = initial.filter(|fact| trace.holds(node, fact));
    let in_cut = trace.core(node).frontier().filter(|last| last.time >= Time::START);
    let voters: ProcessSet =
        in_cut.chain(held.clone().map(|fact| fact.node)).map(|node| node.process).collect();
    let ones = ones(held).len();
    Votes { zeros: voters.len() - ones, ones }
}

/// What the core at `node` settles, if the run has a choice.
pub fn known(trace: &Trace, node: Node) -> Option<Known> {
    Some(Reader::new(trace, trace.run.choice()?).at(node))
}

/// Each process acts once some action is enabled in every world that its core leaves open.
fn chosen(trace: &Trace, choice: &Choice) -> Vec<Decision> {
    let (reader, mut answers) = (Reader::new(trace, choice), FxHashMap::default());
    let decide = |process: Process| {
        trace.run.times().find_map(|time| {
            let known = answers.entry(reader.at(process.at(time)));
            let index = (*known.or_insert_with_key(|known| choice.certain(known)))?;
            Some(Decision::new(process.at(time), "choose", &choice.actions[index].name))
        })
    };
    trace.run.everyone().iter().filter_map(decide).collect()
}

/// Reads off each core what it settles for one choice.
struct Reader<'a> {
    trace: &'a Trace,
    /// The inputs that give an initial value, and those that give each of the choice's words.
    values: Vec<&'a Input>,
    words: Vec<Vec<&'a Input>>,
    /// The first node at which each process misses a message.
    misses: Vec<Node>,
    reads_values: bool,
    may_fail: bool,
}

impl<'a> Reader<'a> {
    fn new(trace: &'a Trace, choice: &Choice) -> Self {
        let run = &trace.run;
        let giving = |word| run.inputs.iter().filter(|input| input.value == word).collect();
        let first_miss = |process: Process| {
            run.times().map(|time| process.at(time)).find(|&node| trace.execution.has_missed(node))
        };
        Self {
            trace,
            values: run.inputs_between(Time::START, Time::START).iter().collect(),
            words: choice.words().into_iter().map(giving).collect(),
            misses: run.everyone().iter().filter_map(first_miss).collect(),
            reads_values: choice.reads_values(),
            may_fail: choice.reads_failure() && run.t > 0,
        }
    }

    fn at(&self, node: Node) -> Known {
        let (run, core) = (&self.trace.run, self.trace.core(node));
        let is_held = |input: &&Input| core.contains(input.node) || self.trace.holds(node, input);
        let values = self.values.iter().copied().filter(is_held);
        let unread = run.everyone().iter().filter(|it| !core.contains(it.at(Time::START)));
        let open =
            unread.collect::<ProcessSet>() - values.clone().map(|it| it.node.process).collect();
        let shows_loss = self.misses.iter().any(|&miss| core.contains(miss));
        Known {
            n: run.n,
            open: if self.reads_values { open } else { ProcessSet::EMPTY },
            ones: ones(values),
            words: self
                .words
                .iter()
                .map(|given| given.iter().any(is_held).then_some(true))
                .collect(),
            failure: if self.may_fail { shows_loss.then_some(true) } else { Some(false) },
        }
    }
}
