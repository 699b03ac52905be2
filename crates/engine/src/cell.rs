//! The trace as JSON: one cell for each node.

use serde::{Serialize, Serializer};

use crate::protocols::fixed_point::Step;
use crate::{Cut, Process, ProcessSet, Time, Trace};

/// Everything computed at one node. A protocol fills in the parts that it has.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Cell {
    pub process: Process,
    pub view: Cut,
    pub core: Cut,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical: Option<Time>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub good: Option<ProcessSet>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bad: Option<ProcessSet>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub horizon: Option<Time>,
    /// Estimated[now] to Estimated[now + t], as they stand now.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimated: Option<Vec<Time>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed_point: Option<Vec<Step>>,
}

impl Cell {
    pub(crate) fn new(process: Process, view: Cut, core: Cut) -> Self {
        Self {
            process,
            view,
            core,
            critical: None,
            good: None,
            bad: None,
            horizon: None,
            estimated: None,
            fixed_point: None,
        }
    }
}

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
            decisions: [(); 0],
            faulty: ProcessSet,
        }
        Document { times: Times(self), decisions: [], faulty: self.faulty() }.serialize(serializer)
    }
}
