//! The commands `knowledge` and `search`, and `check --optimality`.

use std::io::Write;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use corescope_explore::{Derived, Knowledge, common_knowledge};
use corescope_formats::ToJson;
use corescope_model::notation::{ascii, grouped};
use corescope_model::{Cut, Progress};
use corescope_protocols::Property;
use corescope_python::{Child, Optimum};
use corescope_runs::{Check, Run, Trace};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use tabwriter::TabWriter;

use crate::outcome::{Failure, Out, Printed, json, run_json};
use crate::trace::cut;

pub(crate) fn property() -> impl TypedValueParser<Value = Property> {
    let names = PossibleValuesParser::new(Property::ALL.iter().map(|property| property.name()));
    names.try_map(|name| Property::named(&name.to_lowercase()).ok_or("unknown property"))
}

/// Shows a bar on standard error, if that is a terminal, while `work` runs.
pub(crate) fn with_bar<T>(work: impl FnOnce(Progress) -> T) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    let bar = ProgressBar::new(1000).with_style(style.expect("the template is valid"));
    let result = work(&mut |share| bar.set_position((share * 1000.0) as u64));
    bar.finish_and_clear();
    result
}

pub(crate) fn optimality(trace: &Trace) -> Result<Check, Failure> {
    if trace.run().program().is_some() {
        let verdict =
            Optimum::of(trace.run(), trace.result().keeps_core())?.violation(trace).into();
        return Ok(Check { property: Property::Optimality, promised: true, verdict });
    }
    if trace.result().takes_steps() {
        let name = trace.run().protocol().name;
        return Err(Failure::Argument(format!(
            "--optimality is about cores, and {name} keeps none"
        )));
    }
    let common: Vec<Cut> =
        with_bar(|bar| common_knowledge(trace, bar))?.into_iter().map(|(cut, _)| cut).collect();
    Ok(trace.optimality(&common))
}

pub(crate) fn knowledge(out: &mut Out, trace: &Trace, as_json: bool) -> Result<Printed, Failure> {
    let times = trace.run().times().zip(with_bar(|bar| corescope_explore::knowledge(trace, bar))?);
    if as_json {
        let entry = |(time, knowledge)| match knowledge {
            Knowledge::Searched(common, points) => {
                json!({"time": time, "common": common, "points": points})
            }
            Knowledge::Derived(Derived { common, is_exact, reason }) => {
                json!({"time": time, "common": common, "exact": is_exact, "derived": ascii(&reason)})
            }
            Knowledge::Unknown(refused) => {
                json!({"time": time, "common": null, "refused": ascii(&refused.0)})
            }
        };
        return Ok((json(out, &json!({"times": times.map(entry).collect::<Vec<_>>()})), true));
    }
    let mut rows =
        format!("time\tpoints\tcommon knowledge\tcore of {}\n", trace.run().protocol().name);
    let mut derivation = String::new();
    for (time, knowledge) in times {
        let (basis, bound, common) = match knowledge {
            Knowledge::Searched(common, points) => (grouped(points), "", Some(common)),
            Knowledge::Derived(Derived { common, is_exact, reason }) => {
                derivation = format!("\n{}\n", ascii(&reason));
                ("derived".into(), if is_exact { "" } else { "at least " }, Some(common))
            }
            Knowledge::Unknown(_) => ("too many".into(), "", None),
        };
        let core = match trace.core_in_python(trace.reference().at(time)) {
            Some(facts) => facts.replace(char::is_control, " "),
            None if !trace.result().keeps_core() => "it keeps none".into(),
            None if Some(trace.shared_core(time)) == common.as_ref() => "the same".into(),
            None => cut(trace.shared_core(time)),
        };
        let common = common.as_ref().map_or("unknown".into(), cut);
        rows += &format!("{time}\t{basis}\t{bound}{common}\t{core}\n");
    }
    let mut table = TabWriter::new(out);
    Ok((table.write_all((rows + &derivation).as_bytes()).and_then(|()| table.flush()), true))
}

pub(crate) fn search(
    out: &mut Out,
    base: &Run,
    python: Option<Child>,
    property: Option<Property>,
    as_json: bool,
) -> Result<Printed, Failure> {
    let finding = match (python, property) {
        (Some(mut python), _) => {
            with_bar(|bar| corescope_python::search(&mut python, base, property, bar))?
        }
        (None, Some(property)) => with_bar(|bar| corescope_explore::search(base, property, bar))?,
        (None, None) => {
            return Err(Failure::Argument("say what to look for, with --property NAME".into()));
        }
    };
    let warnings: Vec<String> = finding.warnings.iter().map(|warning| ascii(warning)).collect();
    warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
    let (run, mut violation) = finding.counterexample.unzip();
    violation.iter_mut().for_each(|at| at.message = ascii(&at.message));
    let written = if as_json {
        let run = run.as_ref().map(run_json);
        let answer = json!({"counterexample": run, "explored": finding.explored, "sampled": finding.sampled, "where": violation, "summary": finding.summary, "warnings": warnings});
        json(out, &answer)
    } else {
        let found = violation
            .zip(run.as_ref())
            .map(|(at, run)| format!("{}\n\n{}", at.message, run.to_json()));
        write!(out, "{}\n{}", finding.summary, found.unwrap_or_default())
    };
    Ok((written, run.is_none()))
}
