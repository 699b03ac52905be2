//! The trace as JSON: one cell for each node.

use corescope_model::{Cut, Input, Process, ProcessSet, Round, Time};
use serde::{Serialize, Serializer};

use crate::action::Decision;
use crate::protocols::fixed_point::Step;
use crate::trace::Trace;
use crate::traffic::{Contents, Traffic};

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
    /// The j that UniConCon leant on in the round that ends here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chosen: Option<Process>,
    /// The start of the instance that feeds mt-CC's core now.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instance: Option<Time>,
    /// The inputs in the core, where the process holds them and not the cut.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inputs: Option<Vec<Input>>,
    /// What the process sends in the round that starts here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<Contents>,
    /// FloodSet's V, or what has reached a process under TRB.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Vec<String>>,
    /// The value that a process of the Queen algorithm prefers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub queen: Option<Process>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vector: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub majority: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub copies: Option<usize>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unreliable: bool,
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
            chosen: None,
            instance: None,
            inputs: None,
            message: None,
            values: None,
            value: None,
            queen: None,
            vector: None,
            majority: None,
            copies: None,
            unreliable: false,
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
            decisions: &'a [Decision],
            faulty: ProcessSet,
            #[serde(skip_serializing_if = "Option::is_none")]
            clean_rounds: Option<Vec<Round>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            traffic: Option<&'a Traffic>,
        }
        let clean = || self.run().each_round().filter(|&round| self.is_clean(round)).collect();
        let document = Document {
            times: Times(self),
            decisions: self.decisions(),
            faulty: self.faulty(),
            clean_rounds: self.run().model.has_fixed_point().then(clean),
            traffic: self.traffic(),
        };
        document.serialize(serializer)
    }
}
