//! Requests to one driver and its answers, with an account of what they have cost.

use std::collections::BTreeMap;

use corescope_protocols::PythonError;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::interpreter::{Interpreter, Side, Stop};

/// The most calls in one request.
const BATCH: usize = 5000;
const STORED_MB: usize = 300;

/// How long Python may work.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    pub seconds: f64,
    /// Each call that is answered earns this much more.
    pub seconds_per_call: f64,
}

impl Patience {
    /// For loading a source and playing one run.
    pub(crate) const FOR_A_RUN: Self = Self { seconds: 30.0, seconds_per_call: 0.0 };
}

#[derive(Deserialize)]
struct Answer<T> {
    results: Vec<T>,
    printed: BTreeMap<usize, String>,
    mistake: Option<Box<PythonError>>,
    /// An exception in the driver itself.
    bug: Option<String>,
    seconds: f64,
    stored: usize,
    written: u64,
}

pub(crate) struct Channel {
    side: Side,
    /// The bytes of all the states and messages that calls have returned.
    pub written: u64,
    patience: Patience,
    seconds_left: f64,
}

impl Channel {
    pub(crate) fn to(side: Side) -> Self {
        let patience = Patience::FOR_A_RUN;
        Self { side, written: 0, patience, seconds_left: patience.seconds }
    }

    /// Starts the time afresh.
    pub(crate) fn allow(&mut self, patience: Patience) {
        (self.patience, self.seconds_left) = (patience, patience.seconds);
    }

    /// The result of each of `calls`. `hear` gets the index of each that prints, and its text.
    pub(crate) fn ask<T: DeserializeOwned>(
        &mut self,
        python: &mut dyn Interpreter,
        name: &str,
        calls: &[impl Serialize],
        mut hear: impl FnMut(usize, String),
    ) -> Result<Vec<T>, Stop> {
        let mut results = Vec::with_capacity(calls.len());
        while results.len() < calls.len() {
            let done = results.len();
            let asked = &calls[done..calls.len().min(done + BATCH)];
            let answer = self.exchange(python, name, asked).map_err(|stop| self.blamed(stop))?;
            for (index, text) in answer.printed.into_iter().filter(|it| it.0 < asked.len()) {
                hear(done + index, text);
            }
            results.extend(answer.results);
            if let Some(error) = answer.mistake {
                return Err(self.blamed(Stop::PythonError(results.len(), error)));
            }
            if answer.stored > STORED_MB << 20 {
                return Err(Stop::Spent(format!("{STORED_MB} MB of states and messages")));
            }
        }
        Ok(results)
    }

    /// Python answers as many of `calls` as it has time for, and always at least one.
    fn exchange<T: DeserializeOwned>(
        &mut self,
        python: &mut dyn Interpreter,
        name: &str,
        calls: &[impl Serialize],
    ) -> Result<Answer<T>, Stop> {
        if self.seconds_left < 0.0 {
            return Err(Stop::Spent(format!("{} seconds", self.patience.seconds)));
        }
        let request = serde_json::to_string(&(name, calls)).expect("calls are plain data");
        let unreadable =
            |cause| Stop::OurError(format!("its driver's answer could not be read ({cause})"));
        let answer: Answer<T> = serde_json::from_str(&python.exchange(self.side, &request)?)
            .map_err(|error| unreadable(error.to_string()))?;
        if let Some(bug) = answer.bug {
            return Err(Stop::OurError(format!("its driver raised {bug}")));
        }
        let answered = answer.results.len() + usize::from(answer.mistake.is_some());
        if !(1..=calls.len()).contains(&answered) {
            return Err(unreadable(format!("{answered} results for {} calls", calls.len())));
        }
        self.seconds_left += answered as f64 * self.patience.seconds_per_call - answer.seconds;
        self.written = answer.written;
        Ok(answer)
    }

    fn blamed(&self, stop: Stop) -> Stop {
        match (self.side, stop) {
            (Side::Rules, stop) => stop.in_rules(),
            // Whose mistake it is follows from the side alone, so a student cannot stop the marking.
            (Side::Protocol, Stop::PythonError(index, error)) => Stop::PythonError(
                index,
                Box::new(PythonError { in_rules: false, node: None, ..*error }),
            ),
            (Side::Protocol, stop) => stop,
        }
    }
}
