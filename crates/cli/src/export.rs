//! `corescope export`.

use clap::{Args, ValueEnum};
use corescope_formats::{Document, Link, Place};
use corescope_model::{Process, Time};
use corescope_protocols::Trace;
use corescope_scene::{Figure, Format};

use super::Failure;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Form {
    Svg,
    Tikz,
    Csv,
    Shiviz,
    Link,
}

#[derive(Args)]
pub(crate) struct Request {
    #[arg(long, value_name = "FORM", ignore_case = true)]
    to: Form,
    /// The process to draw the picture for [default: the first nonfaulty one]
    #[arg(long, value_name = "P", value_parser = clap::value_parser!(u8).range(1..=64))]
    process: Option<u8>,
    /// The time to draw the picture at, or a puzzle's step [default: the last]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(..=2000))]
    time: Option<u16>,
    /// The address of the page that a link is to open
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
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

    pub(crate) fn render(&self, opened: Link) -> Result<String, Failure> {
        let place = self.place(&opened)?;
        let format = match self.to {
            Form::Svg => Format::Svg,
            Form::Tikz => Format::Tikz,
            Form::Csv => Format::Csv,
            Form::Shiviz => Format::Shiviz,
            Form::Link => return self.address(&Link { place: Some(place), ..opened }),
        };
        let figure = |trace: &Trace| Figure::of(trace, place, &trace.story(place), |still| still);
        format.write(&opened.document, place, figure).ok_or_else(|| {
            Failure::Argument("a puzzle has no trace; export it as svg, tikz or link".into())
        })
    }

    fn address(&self, link: &Link) -> Result<String, Failure> {
        let fragment = link.fragment().map_err(|error| Failure::Argument(error.to_string()))?;
        Ok(format!("{}#{fragment}\n", self.base.split('#').next().unwrap_or_default()))
    }
}
