//! The optimal protocol for a choice: act once some action is enabled in every world that the core
//! leaves open.

use std::collections::HashMap;

use corescope_model::notation::{big, shown};
use corescope_model::{Input, Node, Process, ProcessSet, Time};

use super::Trace;
use crate::action::ones;
use crate::choice::{Choice, Known};
use crate::decision::{Decision, Moment};
use crate::story::{Beat, Line, Tone};

pub(super) const RULE: Line = Line {
    tone: Tone::View,
    code: "choose the first action that is enabled in every world that the core leaves open",
};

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

impl Trace {
    /// What the core at `node` settles, if the run has a choice.
    pub fn known(&self, node: Node) -> Option<Known> {
        Some(Reader::new(self, self.run.choice()?).at(node))
    }

    pub(super) fn chosen(&self, choice: &Choice) -> Vec<Decision> {
        let (reader, mut answers) = (Reader::new(self, choice), HashMap::new());
        let decide = |process: Process| {
            self.run.times().find_map(|time| {
                let known = answers.entry(reader.at(process.at(time)));
                let index = (*known.or_insert_with_key(|known| choice.certain(known)))?;
                Some(Decision::new(process.at(time), "choose", &choice.actions[index].name))
            })
        };
        self.run.everyone().iter().filter_map(decide).collect()
    }

    /// What the process of `node` does about the choice there, unless it has acted before.
    pub(super) fn choosing(&self, line: usize, choice: &Choice, node: Node) -> Option<Beat> {
        let (me, made) = (node.process, self.decision(node.process));
        let made = made.filter(|made| made.time <= node.time);
        let worlds = || choice.prospect(&Reader::new(self, choice).at(node)).worlds;
        let (working, sentence) = match made {
            Some(made) if made.time < node.time => return None,
            Some(made) => {
                let all = match worlds() {
                    1 => "the one world".into(),
                    2 => "both worlds".into(),
                    worlds => format!("all {} worlds", big(worlds)),
                };
                let action = shown(&made.value);
                (
                    made.phrase(),
                    format!(
                        "{action} is enabled in {all} that the core leaves open, so {me} chooses it."
                    ),
                )
            }
            None => {
                let some = match worlds() {
                    1 => "the one world".into(),
                    worlds => format!("at least one of the {} worlds", big(worlds)),
                };
                (
                    "wait".into(),
                    format!(
                        "Each action is ruled out in {some} that the core leaves open, so {me} waits."
                    ),
                )
            }
        };
        Some(Beat::new(line, working, sentence, Vec::new()))
    }

    pub(super) fn moment_of_choice(&self) -> Moment {
        let made = self.decision(self.reference());
        let sentence = match made {
            Some(made) => format!("The nonfaulty {} at time {}.", made.phrase(), made.time),
            None => "The nonfaulty do not act within this run.".into(),
        };
        Moment { flag: made.map(|made| (made.time, made.phrase())), baseline: None, sentence }
    }
}
