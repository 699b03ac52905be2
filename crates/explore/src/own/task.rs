//! What a search of a user's protocol ranges over, and the ways in which it ends.

use corescope_model::{Input, Model, Process, Time};
use corescope_protocols::{Mistake, Property, Run, Terms, Trace, Violation};
use corescope_python::{Session, Stop};

/// A search gives up beyond these. Work is counted in locals handled.
pub(super) const WORK: usize = 400_000_000;
pub(super) const WORLDS: usize = 2_000_000;

pub(super) struct Task<'a> {
    pub base: &'a Run,
    pub terms: Terms,
    pub properties: Vec<Property>,
    /// The initial values to try. A protocol with a core keeps the inputs of `base` instead.
    pub values: Vec<String>,
}

/// A run that breaks a property, or else meets this mistake.
pub(super) struct Culprit {
    pub run: Run,
    pub mistake: Option<Mistake>,
}

pub(super) enum Halt {
    Found(Box<Culprit>),
    TooLarge,
    Stop(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl Culprit {
    pub(super) fn faulty(&self) -> usize {
        self.run.faulty().len()
    }
}

pub(super) fn as_violation(run: &Run, mistake: &Mistake) -> Violation {
    let end = run.reference(run.faulty()).at(run.end());
    Violation::at(mistake.node.unwrap_or(end), mistake.to_string())
}

impl<'a> Task<'a> {
    pub(super) fn new(base: &'a Run, session: &Session, properties: Vec<Property>) -> Self {
        Self { base, terms: session.terms.clone(), properties, values: session.values.clone() }
    }

    pub(super) fn wants(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }

    pub(super) fn has_traitors(&self) -> bool {
        self.base.model == Model::Byzantine
    }

    /// How many values each process may start with.
    pub(super) fn choices(&self) -> usize {
        if self.terms.keeps_core { 1 } else { self.values.len() }
    }

    pub(super) fn vectors(&self) -> f64 {
        (self.choices() as f64).powi(self.base.n as i32)
    }

    /// Which value `process` has in the vector with this number.
    pub(super) fn choice(&self, vector: usize, process: Process) -> usize {
        (0..process.index()).fold(vector, |rest, _| rest / self.choices()) % self.choices()
    }

    /// The run without failures in which each process starts with the value that `choose` numbers.
    pub(super) fn starting(&self, mut choose: impl FnMut(Process) -> usize) -> Run {
        let clean = self.base.with_failures(std::iter::empty(), None).expect("no failure is legal");
        if self.terms.keeps_core {
            return clean;
        }
        let start = |it: Process| Input {
            node: it.at(Time::START),
            value: self.values[choose(it)].clone(),
        };
        let later =
            clean.inputs.iter().filter(|it| self.terms.observes && it.node.time > Time::START);
        clean.with_inputs(clean.everyone().iter().map(start).chain(later.cloned()).collect())
    }

    /// The first of the properties that `trace` violates. A mistake comes first, with no property.
    pub(super) fn flaw(&self, trace: &Trace) -> Option<(Option<Property>, Violation)> {
        let mistake = trace.mistake().map(|mistake| (None, as_violation(trace.run(), mistake)));
        mistake.or_else(|| {
            self.properties.iter().find_map(|&it| Some((Some(it), trace.violation(it)?.clone())))
        })
    }
}
