//! The trace as JSON: one cell for each node.

use corescope_model::{ProcessSet, Round, Time};
use corescope_protocols::{Cell, Decision, Traffic};
use serde::{Serialize, Serializer};

use crate::trace::Trace;
use crate::waste::Waste;

/// Cells are made one time at a time: the whole of a large trace runs to hundreds of megabytes.
struct Times<'a>(&'a Trace);

impl Serialize for Times<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Column {
            time: Time,
            processes: Vec<Cell>,
        }
        let run = self.0.run();
        serializer.collect_seq(run.times().map(|time| Column {
            time,
            processes: run.everyone().iter().map(|process| self.0.cell(process.at(time))).collect(),
        }))
    }
}

impl Serialize for Trace {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Document<'a> {
            times: Times<'a>,
            decisions: &'a [Decision],
            faulty: ProcessSet,
            #[serde(skip_serializing_if = "Option::is_none")]
            clean_rounds: Option<Vec<Round>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            waste: Option<Waste>,
            #[serde(skip_serializing_if = "Option::is_none")]
            traffic: Option<&'a Traffic>,
        }
        let clean = || self.run().each_round().filter(|&round| self.is_clean(round)).collect();
        let document = Document {
            times: Times(self),
            decisions: self.decisions(),
            faulty: self.faulty(),
            clean_rounds: self.run().has_fixed_point().then(clean),
            waste: Waste::of(self),
            traffic: self.traffic(),
        };
        document.serialize(serializer)
    }
}
