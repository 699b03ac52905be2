//! The output of `corescope check`.

use std::io::{self, Write};

use corescope_model::Time;
use corescope_model::notation::ascii;
use corescope_protocols::Violation;
use corescope_puzzles::{Outcome, Puzzle, Verdict as PuzzleVerdict};
use corescope_runs::{Check, Trace, Verdict};
use serde::Serialize;
use tabwriter::TabWriter;

#[derive(Serialize)]
pub(crate) struct Report {
    /// No promised property is violated.
    pub ok: bool,
    properties: Vec<Row>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Row {
    name: &'static str,
    verdict: &'static str,
    promised: bool,
    #[serde(rename = "where", skip_serializing_if = "Option::is_none")]
    violation: Option<Place>,
    #[serde(skip_serializing_if = "Option::is_none")]
    due: Option<Time>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Place {
    InRun(Violation),
    InPuzzle { message: String },
}

impl From<PuzzleVerdict> for Row {
    fn from(PuzzleVerdict { name, promised, outcome, .. }: PuzzleVerdict) -> Self {
        let (verdict, violation) = match outcome {
            Outcome::Holds => ("holds", None),
            Outcome::Pending => ("not yet due", None),
            Outcome::Violated(cause) => {
                ("violated", Some(Place::InPuzzle { message: ascii(&cause) }))
            }
        };
        Self { name, verdict, promised, violation, due: None }
    }
}

impl From<Check> for Row {
    fn from(check: Check) -> Self {
        let (verdict, violation, due) = match check.verdict {
            Verdict::Holds => ("holds", None, None),
            Verdict::NotYetDue(time) => ("not yet due", None, Some(time)),
            Verdict::Violated(at) => (
                "violated",
                Some(Place::InRun(Violation { message: ascii(&at.message), ..at })),
                None,
            ),
        };
        Self { name: check.property.name(), verdict, promised: check.promised, violation, due }
    }
}

impl Report {
    pub(crate) fn new(trace: &Trace, optimality: Option<Check>) -> Self {
        let checks: Vec<Check> = trace.check().iter().cloned().chain(optimality).collect();
        Self {
            ok: !checks.iter().any(Check::breaks_promise),
            properties: checks.into_iter().map(Row::from).collect(),
            warnings: trace.warnings().iter().map(|warning| ascii(warning)).collect(),
        }
    }

    pub(crate) fn of_puzzle(puzzle: &Puzzle) -> Self {
        let properties: Vec<Row> = puzzle.setup.check().into_iter().map(Row::from).collect();
        let ok = properties.iter().all(|row| !row.promised || row.violation.is_none());
        Self { ok, properties, warnings: Vec::new() }
    }

    pub(crate) fn table(&self, out: &mut impl Write) -> io::Result<()> {
        let mut table = TabWriter::new(out);
        for row in &self.properties {
            let promise = if row.promised { "" } else { " (not promised)" };
            write!(table, "{}\t{}{promise}", row.name, row.verdict)?;
            if let Some(Place::InRun(Violation { message, .. }) | Place::InPuzzle { message }) =
                &row.violation
            {
                write!(table, "\t{message}")?;
            }
            if let Some(due) = row.due {
                write!(table, "\tThe first deadline is at time {due}.")?;
            }
            writeln!(table)?;
        }
        table.flush()
    }
}
