//! Why the answer to a prediction is what it is, and why another is not.

mod puzzles;
mod runs;
mod shown;

use corescope_formats::{Document, Place};
use corescope_protocols::{Property, Question};
use corescope_runs::{Trace, questions};

use crate::lesson::Step;
use crate::measure::Measure;
pub use shown::Explanation;

impl Step {
    /// What is wrong with the choice `guess`, if there is one, and then why the answer is right.
    pub fn explain(&self, guess: Option<&str>) -> Option<Explanation> {
        let (probe, answer) = (&self.goals[0].probe, self.goals[0].answer()?);
        match &self.outcome {
            Document::Puzzle(puzzle) => {
                puzzles::of_puzzle(&puzzle.setup, probe.measure, answer, guess)
            }
            Document::Run(run) => runs::of_run(self, &Trace::new(run.clone()), answer, guess),
        }
    }

    /// Where to look once its goals are met on `trace`, if not where the student is.
    pub fn evidence(&self, trace: &Trace) -> Option<(Place, Option<Question>)> {
        let probe = &self.goals[0].probe;
        let split = trace.violation(probe.property).filter(|_| {
            probe.measure == Measure::Verdict && probe.property == Property::Consistency
        });
        let place = split.map(|it| it.process.at(it.time)).or(self.outcome_place)?;
        let fact = probe
            .facts(trace)
            .find(|fact| probe.measure == Measure::Entry && trace.holds(place, fact));
        Some((place, fact.and_then(|fact| questions::admission(trace, place.process, fact))))
    }
}
