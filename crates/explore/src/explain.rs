//! All that can be said of one node at one time: how deeply it is known, and why not commonly.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use corescope_model::{Cut, Node, Time};
use corescope_protocols::{Run, Trace};
use serde::{Deserialize, Serialize};

use super::embedding;
use crate::pattern::Rules;
use crate::progress::Progress;
use crate::size::{MEMORY, Refused, number};
use crate::system::System;
use crate::why::Why;

/// The points up to which a system is searched even though the one asked about cannot be.
const QUICK: f64 = 50_000.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Findings {
    /// For each time that could be searched, up to the one asked about.
    pub rungs: Vec<Rung>,
    /// What is common knowledge at the time asked about, if that can be said.
    pub common: Option<Cut>,
    /// How that is known, or why it is not.
    pub basis: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rung {
    pub common: Cut,
    /// How deep "everyone knows" goes of the node. None is common knowledge.
    pub depth: Option<usize>,
}

/// The systems that have been searched. They depend only on the sizes and the model, so they serve
/// every node of every run that has those.
#[derive(Default)]
pub struct Systems {
    rules: Option<Rules>,
    by_time: BTreeMap<Time, System>,
}

impl Systems {
    /// Whether the systems searched for one run serve the other.
    pub fn are_shared(a: &Run, b: &Run) -> bool {
        Rules::of(a) == Rules::of(b)
    }

    fn at(&mut self, run: &Run, time: Time, progress: Progress) -> Result<&mut System, Refused> {
        let rules = Rules::of(run);
        rules.fits(time)?;
        let others = self.by_time.keys().filter(|&&kept| kept != time);
        let bytes: f64 = others.chain([&time]).map(|&time| rules.bytes(time)).sum();
        if self.rules.replace(rules) != Some(rules) || bytes > MEMORY {
            self.by_time.clear();
        }
        Ok(match self.by_time.entry(time) {
            Entry::Occupied(kept) => kept.into_mut(),
            Entry::Vacant(place) => place.insert(System::new(run, time, progress)?),
        })
    }

    /// The second answer is an error if it cannot be decided.
    pub fn explain(
        &mut self,
        trace: &Trace,
        node: Node,
        at: Time,
        progress: Progress,
    ) -> (Findings, Result<Why, String>) {
        let (run, rules) = (trace.run(), Rules::of(trace.run()));
        let rung = |system: &mut System| Rung {
            common: system.common(trace),
            depth: system.depth(trace, node),
        };
        let affordable = |time: &Time| rules.fits(at).is_ok() || rules.points(*time) < QUICK;
        let earlier = Time::START.through(at - 1).take_while(affordable);
        let mut rungs: Vec<Rung> =
            earlier.map_while(|time| self.at(run, time, &mut |_| ()).ok().map(rung)).collect();
        let mut system = self.at(run, at, progress);
        rungs.extend(system.as_deref_mut().ok().map(rung));
        let derived = embedding::verdict(trace, at);
        let (common, basis) = match (&system, derived.clone()) {
            (Ok(system), _) => {
                let basis = format!(
                    "Found by searching all {} points at time {at}.",
                    number(system.points() as f64)
                );
                (rungs.last().map(|rung| rung.common.clone()), basis)
            }
            (Err(_), Some((cut, reasoning))) => (Some(cut), reasoning),
            (Err(refused), None) => (None, format!("Not searched: {refused}.")),
        };
        let why = Why::find(trace, node, at, || system).or_else(|_| match derived {
            Some((cut, _)) if cut.contains(node) => Ok(Why::Common),
            Some((cut, _)) if cut.is_empty() => {
                Err(format!("Not common knowledge at time {at}, by Lemma 28."))
            }
            _ => Err(UNDECIDED.into()),
        });
        (Findings { rungs, common, basis }, why)
    }
}

const UNDECIDED: &str = "Undecided. Without a search, a chain can be built only under crashes or send omissions with t ≤ n − 2.";
