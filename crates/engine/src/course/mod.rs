//! Lessons and exercises. Both are data, and the engine judges both.

mod measure;

use corescope_model::notation::list;

use crate::document::{Document, Place};
use crate::run::Run;
use crate::trace::Trace;
pub(crate) use measure::{Measure, Probe};

/// A condition on a run or a puzzle.
#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    pub(crate) probe: Probe,
    /// The goal in the author's words.
    pub(crate) say: Option<String>,
    pub(crate) is: Option<String>,
    pub(crate) at_least: Option<i64>,
    pub(crate) at_most: Option<i64>,
}

/// How a goal stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub met: bool,
    /// "When “alarm” enters the core".
    pub subject: String,
    /// The goal in the author's words, which then stand for the other three.
    pub say: Option<String>,
    /// "3".
    pub reading: String,
    /// "at most 2".
    pub wanted: String,
}

/// What goals are measured on.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Run(&'a Trace),
    Puzzle(&'a crate::puzzle::Setup),
}

impl Goal {
    pub fn standing(&self, subject: Subject) -> Standing {
        let reading = self.probe.read(subject);
        let met = reading.as_ref().is_some_and(|(text, size)| {
            self.is.as_ref().is_none_or(|is| is == text)
                && self.at_least.is_none_or(|least| *size >= least)
                && self.at_most.is_none_or(|most| *size <= most)
        });
        let bound = |words: &str, bound: Option<i64>| bound.map(|bound| format!("{words} {bound}"));
        let wanted: Vec<String> =
            [self.is.clone(), bound("at least", self.at_least), bound("at most", self.at_most)]
                .into_iter()
                .flatten()
                .collect();
        Standing {
            met,
            say: self.say.clone(),
            subject: self.probe.subject(),
            reading: reading.map_or("not defined here".into(), |it| it.0),
            wanted: wanted.join(" and "),
        }
    }
}

/// A task for the adversary: only the failures of `start` may change.
#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub title: String,
    pub task: String,
    pub hint: String,
    pub start: Run,
    pub place: Option<Place>,
    pub goals: Vec<Goal>,
    /// The fewest blocked or false messages that are known to do it.
    pub par: Option<usize>,
    pub solution: Option<Run>,
    /// The file, as plain JSON.
    pub(crate) source: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Judgement {
    /// Set if more than the failures were changed.
    pub altered: Option<String>,
    pub goals: Vec<Standing>,
    pub cost: usize,
}

impl Judgement {
    pub fn passed(&self) -> bool {
        self.altered.is_none() && self.goals.iter().all(|goal| goal.met)
    }
}

/// What sets two runs apart, besides their failures and titles.
fn differences(a: &Run, b: &Run) -> Vec<&'static str> {
    let aspects = [
        ((a.n, a.t, a.rounds(), a.window) != (b.n, b.t, b.rounds(), b.window), "sizes"),
        (a.model != b.model, "model"),
        (a.protocol() != b.protocol(), "protocol"),
        ((a.action(), a.options()) != (b.action(), b.options()), "options"),
        (a.inputs != b.inputs, "inputs"),
    ];
    aspects.iter().filter(|aspect| aspect.0).map(|aspect| aspect.1).collect()
}

fn alteration(start: &Run, attempt: &Run, allowed: &[&str]) -> Option<String> {
    let mut changed = differences(start, attempt);
    changed.retain(|aspect| !allowed.contains(aspect));
    (!changed.is_empty()).then(|| format!("The {} must stay as set.", list(changed)))
}

impl Exercise {
    pub fn judge(&self, attempt: &Trace) -> Judgement {
        let theirs = attempt.run();

        Judgement {
            altered: alteration(&self.start, theirs, &[]),
            goals: self.goals.iter().map(|goal| goal.standing(Subject::Run(attempt))).collect(),
            cost: theirs.cost(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub say: String,
    pub start: Document,
    pub place: Option<Place>,
    pub tab: Option<String>,
    /// How many lines of the protocol have been taught, if not all.
    pub lines: Option<usize>,
    /// With `choices`, the one goal is the prediction. Without, the student has to meet them all.
    pub goals: Vec<Goal>,
    pub choices: Vec<String>,
    /// What a prediction is checked on, or one way to meet the goals, and where to see it.
    pub outcome: Document,
    pub outcome_place: Option<Place>,
    /// The moral, shown once the step is done.
    pub after: String,
}

impl Step {
    /// Set if `attempt` changes more of the system than the step's own outcome does.
    pub fn altered(&self, attempt: &Run) -> Option<String> {
        let (Document::Run(start), Document::Run(outcome)) = (&self.start, &self.outcome) else {
            return None;
        };
        alteration(start, attempt, &differences(start, outcome))
    }

    pub fn standings(&self, document: &Document) -> Vec<Standing> {
        let on = |subject: Subject| self.goals.iter().map(|goal| goal.standing(subject)).collect();
        match document {
            Document::Run(run) => on(Subject::Run(&Trace::new(run.clone()))),
            Document::Puzzle(puzzle) => on(Subject::Puzzle(&puzzle.setup)),
        }
    }
}
