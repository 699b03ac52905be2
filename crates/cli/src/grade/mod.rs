//! `corescope grade`: marks students' runs or protocols against an exercise.

mod marks;
mod protocols;

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use corescope_course::Exercise;
use corescope_formats::{BYTE_ORDER_MARK, FromJson, csv_row};
use corescope_model::notation::shorten;
use tabwriter::TabWriter;
use walkdir::{DirEntry, WalkDir};

use crate::export::Page;
use crate::input;
use crate::outcome::{Failure, Out, Printed, json};
use marks::Mark;

#[derive(Args)]
pub(crate) struct Request {
    /// An exercise file
    exercise: PathBuf,
    /// Folders of exported runs or of .py files, or single files
    #[arg(required = true, value_name = "FOLDER")]
    runs: Vec<PathBuf>,
    /// Print CSV instead of a table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Begin the CSV with a byte-order mark, which Excel needs
    #[arg(long, requires = "csv")]
    bom: bool,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Run the students' Python, and the exercise's. It can do whatever you can
    #[arg(long)]
    allow_python: bool,
    #[command(flatten)]
    page: Page,
}

impl Request {
    pub(crate) fn grade(&self, out: &mut Out) -> Result<Printed, Failure> {
        let exercise = input::read(&self.exercise, Exercise::from_json)?;
        if exercise.assignment.is_some() && !self.allow_python {
            return Err(Failure::Argument(
                "marking this exercise runs other people's Python, which could do anything on this machine; \
                 add --allow-python, and see docs/lecturers/marking-protocols.md for how to set CORESCOPE_PYTHON to a sandbox".into(),
            ));
        }
        exercise.assignment.iter().try_for_each(protocols::check_rules)?;
        let mut marks = Vec::new();
        for root in &self.runs {
            for entry in WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_visible)
            {
                let entry = entry
                    .map_err(|error| Failure::Read(root.display().to_string(), error.into()))?;
                let name = entry
                    .path()
                    .strip_prefix(root)
                    .ok()
                    .filter(|_| entry.depth() > 0 && self.runs.len() == 1);
                if entry.path().is_file() {
                    let mark = match &exercise.assignment {
                        Some(assignment) => {
                            protocols::of_protocol(assignment, entry.path(), &self.page)?
                        }
                        None => marks::of_run(&exercise, entry.path()),
                    };
                    let file = name.unwrap_or(entry.path()).display().to_string();
                    marks.push(Mark { file, par: exercise.par, ..mark });
                }
            }
        }
        if marks.is_empty() {
            return Err(Failure::Argument("there are no files to mark there".into()));
        }
        let written = if self.json {
            json(out, &serde_json::json!({"exercise": exercise.title, "marks": marks}))
        } else {
            self.table(out, &marks, exercise.assignment.is_some())
        };
        Ok((written, true))
    }

    fn table(&self, out: &mut Out, marks: &[Mark], has_links: bool) -> io::Result<()> {
        let number = |number: Option<usize>| number.map(|it| it.to_string()).unwrap_or_default();
        let row = |it: &Mark| {
            let cell = |text: &str| if self.csv { text.into() } else { shorten(text, 700) };
            let rest = match has_links {
                true => vec![cell(&it.note), it.counterexample.clone().unwrap_or_default()],
                false => vec![number(it.cost), number(it.par), cell(&it.note)],
            };
            [vec![cell(&it.file), it.verdict.into()], rest].concat()
        };
        let rest: &[&str] =
            if has_links { &["note", "counterexample"] } else { &["cost", "par", "note"] };
        let heading = ["file", "verdict"].iter().chain(rest).map(|&it| it.into()).collect();
        let mut rows = [heading].into_iter().chain(marks.iter().map(row));
        if self.bom {
            out.write_all(BYTE_ORDER_MARK.as_bytes())?;
        }
        if self.csv {
            return rows.try_for_each(|row| out.write_all(csv_row(&row).as_bytes()));
        }
        let mut table = TabWriter::new(out);
        rows.try_for_each(|row| writeln!(table, "{}", row.join("\t")))?;
        table.flush()
    }
}

/// File managers and archivers leave their own files among the students'.
fn is_visible(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() == 0
        || !(name.starts_with('.')
            || ["__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"].contains(&&*name))
}
