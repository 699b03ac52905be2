//! The questions that the page puts to its worker, and the answers. Runs travel as run files.

use corescope_explore::{Findings, Progress, Rung, Systems, Why};
use corescope_formats::{FromJson, ToJson};
use corescope_model::{Cut, Node, Process, Time};
use corescope_protocols::{Property, Run, Trace};
use serde::{Deserialize, Serialize};

/// How many links travel at once.
pub(crate) const PAGE: usize = 40;
/// A chain is counted this far, in processes times rounds times links.
const COUNTED: usize = 40_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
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
pub(crate) enum Reply {
    Progress(f64),
    Explained(Explanation),
    Searched { summary: String, violation: Option<(String, Node, String)> },
    Refused(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Explanation {
    /// For each time that could be searched, up to the one asked about.
    pub rungs: Vec<Rung>,
    /// What is common knowledge at the time asked about, if that can be said.
    pub common: Option<Cut>,
    /// How that is known, or why it is not.
    pub basis: String,
    /// None if the node is common knowledge, and an error if that cannot be decided.
    pub chain: Result<Option<Excerpt>, String>,
}

/// A stretch of a chain.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Excerpt {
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
    pub(crate) fn answer(&self, progress: Progress) -> Reply {
        let (Self::Explain { run, .. } | Self::Search { run, .. }) = self;
        let reply =
            Run::from_json(run.as_bytes()).map_err(|error| error.to_string()).and_then(|run| {
                match *self {
                    Self::Explain { at, node, first, .. } => {
                        Ok(Reply::Explained(explain(&Trace::new(run), at, node, first, progress)))
                    }
                    Self::Search { ref property, .. } => {
                        let property = Property::named(property)
                            .ok_or_else(|| format!("no property is called {property}"))?;
                        let finding = corescope_explore::search(&run, property, progress)
                            .map_err(|it| it.to_string())?;
                        let violation = finding
                            .counterexample
                            .map(|(run, at)| (run.to_json(), at.process.at(at.time), at.message));
                        Ok(Reply::Searched { summary: finding.summary, violation })
                    }
                }
            });
        reply.unwrap_or_else(Reply::Refused)
    }
}

fn explain(trace: &Trace, at: Time, node: Node, first: usize, progress: Progress) -> Explanation {
    let run = trace.run();
    let (Findings { rungs, common, basis }, why) =
        Systems::default().explain(trace, node, at, progress);
    let chain = why.map(|why| {
        let Why::NotYet(mut chain) = why else { return None };
        let end = chain.measure(COUNTED / (run.n * (at.0 - node.time.0 + 1).max(1) as usize) / 4);
        let shortest = chain.is_shortest();
        let start =
            if first == 0 { Some(run.clone()) } else { chain.nth(first - 1).map(|link| link.run) };
        let (witnesses, later): (Vec<_>, Vec<_>) =
            chain.take(PAGE).map(|link| (link.witness, link.run)).unzip();
        let runs = start.into_iter().chain(later).map(|run| run.to_json()).collect();
        Some(Excerpt { end, shortest, first, runs, witnesses })
    });
    Explanation { rungs, common, basis, chain }
}
