//! The systems that have been searched. They depend only on the sizes and the model, so they serve
//! every node of every run that has those.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use corescope_model::{Environment, Time};

use crate::pattern::Rules;
use crate::progress::Progress;
use crate::size::{MEMORY, Refused};
use crate::system::System;

#[derive(Default)]
pub struct Systems {
    rules: Option<Rules>,
    by_time: BTreeMap<Time, System>,
}

impl Systems {
    /// Whether the systems searched for one run serve the other.
    pub fn are_shared(a: &Environment, b: &Environment) -> bool {
        Rules::of(a) == Rules::of(b)
    }

    pub fn at(
        &mut self,
        env: &Environment,
        time: Time,
        progress: Progress,
    ) -> Result<&mut System, Refused> {
        let rules = Rules::of(env);
        if self.rules.replace(rules) != Some(rules) {
            self.by_time.clear();
        }
        if !self.by_time.contains_key(&time) {
            rules.fits(time)?;
            let bytes: f64 =
                self.by_time.keys().chain([&time]).map(|&time| rules.bytes(time)).sum();
            if bytes > MEMORY {
                self.by_time.clear();
            }
        }
        Ok(match self.by_time.entry(time) {
            Entry::Occupied(kept) => kept.into_mut(),
            Entry::Vacant(place) => place.insert(System::new(env, time, progress)?),
        })
    }
}
