//! `corescope export`.

use clap::Args;
use clap::builder::PossibleValuesParser;
use corescope_formats::{BYTE_ORDER_MARK, Document, Link, Place};
use corescope_model::{Process, Time};
use corescope_runs::narration;
use corescope_scene::{Format, Frame, Layout};

use crate::outcome::Failure;
use crate::python::Python;

#[derive(Args)]
pub(crate) struct Request {
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = forms())]
    to: String,
    /// The process to draw the picture for [default: the first nonfaulty one]
    #[arg(long, value_name = "P", value_parser = clap::value_parser!(u8).range(1..=64))]
    process: Option<u8>,
    /// The time to draw the picture at, or a puzzle's step [default: the last]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(..=2000))]
    time: Option<u16>,
    #[command(flatten)]
    page: Page,
    /// Begin CSV with a byte-order mark, which Excel needs
    #[arg(long)]
    bom: bool,
}

fn forms() -> PossibleValuesParser {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name).chain(["link"]))
}

impl Request {
    fn place(&self, opened: &Link) -> Result<Place, Failure> {
        let usual = opened.place.unwrap_or(opened.document.opening_place());
        let process =
            self.process.map_or(usual.process, |number| Process::at_index(usize::from(number) - 1));
        let place = process.at(self.time.map_or(usual.time, |time| Time(time.into())));
        match &opened.document {
            Document::Run(run) if !run.has(place) => Err(Failure::Argument(format!(
                "the run has processes 1 to {} and times 0 to {}",
                run.n,
                run.end()
            ))),
            _ => Ok(place),
        }
    }

    pub(crate) fn render(&self, opened: Link, python: &Python) -> Result<String, Failure> {
        if self.bom && !self.to.eq_ignore_ascii_case(Format::CSV.name) {
            return Err(Failure::Argument("--bom goes only with --to csv".into()));
        }
        let place = self.place(&opened)?;
        let Some(format) = Format::ALL.iter().find(|it| it.name.eq_ignore_ascii_case(&self.to))
        else {
            return Ok(self.page.address(&Link { place: Some(place), ..opened })? + "\n");
        };
        match opened.document {
            Document::Run(run) => {
                let (layout, trace) = (Layout::for_export(&run, place), python.trace(run)?);
                let text = format.of_run(&Frame::still(
                    &trace,
                    layout,
                    place,
                    &narration::story(&trace, place),
                ));
                Ok(if self.bom { format!("{BYTE_ORDER_MARK}{text}") } else { text })
            }
            Document::Puzzle(puzzle) => {
                format.of_puzzle(&puzzle, place.time.index()).ok_or_else(|| {
                    Failure::Argument(
                        "a puzzle has no trace; export it as svg, tikz or link".into(),
                    )
                })
            }
        }
    }
}

#[derive(Args)]
pub(crate) struct Page {
    /// The address of the page that a link is to open
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
}

impl Page {
    pub(crate) fn address(&self, link: &Link) -> Result<String, Failure> {
        let fragment = link.fragment().map_err(|error| Failure::Argument(error.to_string()))?;
        Ok(format!("{}#{fragment}", self.base.split('#').next().unwrap_or_default()))
    }
}
