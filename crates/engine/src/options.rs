//! The settings of the protocols that decide, and the initial values that they read.

use std::cmp::Ordering;

use corescope_model::{Input, Process, Time};

use crate::run::Run;

/// What a process starts with, or takes for a missing message, when it has nothing else.
pub(crate) const DEFAULT: &str = "0";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Options {
    /// FloodSet's number of rounds, if it is not t + 1.
    pub decide_after: Option<usize>,
    /// FloodSet sends all of V in every round.
    pub resend: bool,
    /// TRB's sender, if it is not process 1.
    pub sender: Option<Process>,
    /// TRB is used to solve consensus.
    pub consensus: bool,
}

/// Numbers by their size, and then other text by its characters.
pub(crate) fn order(a: &str, b: &str) -> Ordering {
    let size = |text: &str| serde_json::from_str(text).unwrap_or(f64::INFINITY);
    f64::total_cmp(&size(a), &size(b)).then(a.cmp(b))
}

impl Run {
    pub fn options(&self) -> Options {
        self.options
    }

    pub fn sender(&self) -> Process {
        self.options.sender.unwrap_or(Process::at_index(0))
    }

    /// The time by which the protocol decides, or has what happened at time 0 in its core.
    pub fn deadline(&self) -> Time {
        Time((self.protocol.delay)(self) as i32)
    }

    /// The least input of `process` at time 0.
    pub fn initial(&self, process: Process) -> &str {
        let values = self.inputs_at(process.at(Time::START)).map(|input| input.value.as_str());
        values.min_by(|a, b| order(a, b)).unwrap_or(DEFAULT)
    }

    /// Whether a protocol that decides takes `input` as an initial value.
    pub fn starts_with(&self, input: &Input) -> bool {
        self.protocol.decides()
            && input.node.time == Time::START
            && self.initial(input.node.process) == input.value
    }

    /// Drops the settings that the protocol or the size has no place for.
    pub(crate) fn fit_options(&mut self) {
        let (protocol, all) = (self.protocol, self.options);
        let (floods, broadcasts) = (protocol.floods(), protocol.broadcasts());
        self.options = Options {
            decide_after: all.decide_after.filter(|_| floods),
            resend: all.resend && floods,
            sender: all
                .sender
                .filter(|sender| broadcasts && (2..=self.n).contains(&sender.number())),
            consensus: all.consensus && broadcasts,
        };
        self.action = self.action.filter(|_| !protocol.decides());
        if !protocol.saves() {
            self.savings = Default::default();
        }
    }
}
