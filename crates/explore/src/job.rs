//! The questions that the page puts to its worker, and the answers. Runs travel as run files.

use corescope_engine::{Property, Run, Trace};
use corescope_model::{Cut, Node, Process, Time};
use serde::{Deserialize, Serialize};

use super::{Progress, embedding};
use crate::pattern::Rules;
use crate::size::Refused;
use crate::system::System;
use crate::why::Why;

/// How many links travel at once.
pub const PAGE: usize = 40;
/// A chain is counted this far, in processes times rounds times links.
const COUNTED: usize = 40_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// What is common knowledge at `at`, and why `node` is not, from link number `first` on.
    Explain {
        run: String,
        at: Time,
        node: Node,
        first: usize,
    },
    Search {
        run: String,
        property: String,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    Progress(f64),
    Explained(Explanation),
    Searched { summary: String, violation: Option<(String, Node, String)> },
    Refused(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Explanation {
    /// For each time that could be searched, up to the one asked about.
    pub rungs: Vec<Rung>,
    /// What is common knowledge at the time asked about, if that can be said.
    pub common: Option<Cut>,
    /// How that is known, or why it is not.
    pub basis: String,
    /// None if the node is common knowledge, and an error if that cannot be decided.
    pub chain: Result<Option<Excerpt>, String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rung {
    pub common: Cut,
    /// How deep "everyone knows" goes of the node. None is common knowledge.
    pub depth: Option<usize>,
}

/// A stretch of a chain.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Excerpt {
    /// The number of links, and who is blind after the last. None for a chain too long to count.
    pub end: Option<(usize, Process)>,
    pub shortest: bool,
    /// The number of links before `runs[0]`.
    pub first: usize,
    pub runs: Vec<String>,
    /// `witnesses[i]` cannot tell `runs[i]` from `runs[i + 1]`.
    pub witnesses: Vec<Process>,
}

impl Request {
    pub fn answer(&self, progress: Progress) -> Reply {
        let (Self::Explain { run, .. } | Self::Search { run, .. }) = self;
        let reply = Run::from_json(run.as_bytes())
            .map_err(|error| Refused(error.to_string()))
            .and_then(|run| match *self {
                Self::Explain { at, node, first, .. } => {
                    Ok(Reply::Explained(explain(&Trace::new(run), at, node, first, progress)))
                }
                Self::Search { ref property, .. } => {
                    let property = Property::named(property)
                        .ok_or_else(|| Refused(format!("no property is called {property}")))?;
                    let finding = crate::search(&run, property, progress)?;
                    let violation = finding
                        .counterexample
                        .map(|(run, at)| (run.to_json(), at.process.at(at.time), at.message));
                    Ok(Reply::Searched { summary: finding.summary, violation })
                }
            });
        reply.unwrap_or_else(|refused| Reply::Refused(refused.0))
    }
}

fn explain(trace: &Trace, at: Time, node: Node, first: usize, progress: Progress) -> Explanation {
    let run = trace.run();
    let mut system = System::new(run, at, progress);
    let rung = |system: &mut System| Rung {
        common: system.common(trace),
        depth: system.depth(trace, node),
    };
    // When `at` does not fit the answer has to be quick, so only the small early systems are built.
    let affordable = |time: &Time| system.is_ok() || Rules::of(run).points(*time) < 50_000.0;
    let earlier = Time::START.through(at - 1).take_while(affordable);
    let mut rungs: Vec<Rung> = earlier
        .map_while(|time| Some(rung(&mut System::new(run, time, &mut |_| ()).ok()?)))
        .collect();
    rungs.extend(system.as_mut().ok().map(rung));
    let derived = embedding::verdict(trace, at);
    let (common, basis) = match (&system, derived.clone()) {
        (Ok(system), _) => {
            let points = crate::size::number(system.points() as f64);
            (
                rungs.last().map(|rung| rung.common.clone()),
                format!("Found by searching all {points} points at time {at}."),
            )
        }
        (Err(_), Some((cut, reasoning))) => (Some(cut), reasoning),
        (Err(refused), None) => (None, format!("Not searched: {refused}.")),
    };
    let chain = match Why::find(trace, node, at, || system.as_ref().map_err(Refused::clone)) {
        Ok(Why::Common) => Ok(None),
        Err(_) if derived.as_ref().is_some_and(|(cut, _)| cut.contains(node)) => Ok(None),
        Err(_) if derived.is_some_and(|(cut, _)| cut.is_empty()) => Err(format!("Not common knowledge at time {at}, by Lemma 28.")),
        Err(_) => {
            Err("Undecided. Without a search, a chain can be built only under crashes or send omissions with t ≤ n − 2.".into())
        }
        Ok(Why::NotYet(mut chain)) => {
            let (end, shortest) = (
                chain.measure(COUNTED / (run.n * (at.0 - node.time.0 + 1).max(1) as usize) / 4),
                chain.is_shortest(),
            );
            let start = if first == 0 {
                Some(run.clone())
            } else {
                chain.nth(first - 1).map(|link| link.run)
            };
            let (witnesses, later): (Vec<_>, Vec<_>) =
                chain.take(PAGE).map(|link| (link.witness, link.run)).unzip();
            let runs = start.into_iter().chain(later).map(|run| run.to_json()).collect();
            Ok(Some(Excerpt { end, shortest, first, runs, witnesses }))
        }
    };
    Explanation { rungs, common, basis, chain }
}
