//! The commands that search: `knowledge`, `why` and `search`.

use std::io::{self, Write};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use corescope_explore::{Chain, Progress, Why, common_knowledge, search_own};
use corescope_formats::ToJson;
use corescope_model::notation::{ascii, count, grouped};
use corescope_model::{Cut, Node, Process, Time, names};
use corescope_protocols::{Check, Property, Protocol, Run, Trace};
use corescope_python::Child;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;
use tabwriter::TabWriter;

use crate::outcome::{Failure, Out, Printed, json};
use crate::trace::cut;

#[derive(Args)]
pub(crate) struct Question {
    /// The node's process
    #[arg(long, value_name = "P")]
    process: i64,
    /// The node's time
    #[arg(long, value_name = "K")]
    time: i32,
    /// The time at which to ask
    #[arg(long, value_name = "L")]
    at: i32,
}

pub(crate) fn property() -> impl TypedValueParser<Value = Property> {
    let names = PossibleValuesParser::new(Property::ALL.iter().map(|property| property.name()));
    names.try_map(|name| Property::named(&name.to_lowercase()).ok_or("unknown property"))
}

/// Shows a bar on standard error, if that is a terminal, while `work` runs.
fn with_bar<T>(work: impl FnOnce(Progress) -> T) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    let bar = ProgressBar::new(1000).with_style(style.expect("the template is valid"));
    let result = work(&mut |share| bar.set_position((share * 1000.0) as u64));
    bar.finish_and_clear();
    result
}

pub(crate) fn optimality(trace: &Trace) -> Result<Check, Failure> {
    if trace.run().program().is_some() {
        let missing = "--optimality compares with ConCon, which needs crash or send-omission as the model, and no adversary_budget";
        trace.optimum().ok_or(Failure::Argument(missing.into()))?;
        return Ok(Check {
            property: Property::Optimality,
            promised: true,
            verdict: trace.lateness().into(),
        });
    }
    if let Protocol { decides: true, name, .. } = trace.run().protocol() {
        return Err(Failure::Argument(format!(
            "--optimality is about cores, and {name} keeps none"
        )));
    }
    let common: Vec<Cut> =
        with_bar(|bar| common_knowledge(trace, bar))?.into_iter().map(|(cut, _)| cut).collect();
    Ok(trace.optimality(&common))
}

pub(crate) fn knowledge(out: &mut Out, trace: &Trace, as_json: bool) -> Result<Printed, Failure> {
    let times = trace.run().times().zip(with_bar(|bar| common_knowledge(trace, bar))?);
    if as_json {
        let times: Vec<_> = times.map(|(time, (common, points))| json!({"time": time, "common": common, "points": points})).collect();
        return Ok((json(out, &json!({"times": times})), true));
    }
    let mut rows =
        format!("time\tpoints\tcommon knowledge\tcore of {}\n", trace.run().protocol().name);
    for (time, (common, points)) in times {
        let core = trace.shared_core(time);
        let core = if *core == common { "the same".into() } else { cut(core) };
        rows += &format!("{time}\t{}\t{}\t{core}\n", grouped(points), cut(&common));
    }
    let mut table = TabWriter::new(out);
    Ok((table.write_all(rows.as_bytes()).and_then(|()| table.flush()), true))
}

pub(crate) fn why(
    out: &mut Out,
    trace: &Trace,
    question: &Question,
    as_json: bool,
) -> Result<Printed, Failure> {
    let run = trace.run();
    let outside = |flag: &str, given: i64, range: String| {
        Failure::Argument(format!("--{flag} {given}: the run has {range}"))
    };
    let time = |flag: &str, given: i32| {
        let time = run.times().find(|known| known.0 == given);
        time.ok_or_else(|| outside(flag, given.into(), format!("times 0 to {}", run.end())))
    };
    let process = run
        .process(question.process)
        .ok_or_else(|| outside("process", question.process, format!("processes 1 to {}", run.n)))?;
    let (node, at) = (process.at(time("time", question.time)?), time("at", question.at)?);
    let written = match with_bar(|bar| corescope_explore::why(trace, node, at, bar))? {
        Why::Common => already_common(out, trace, node, at, as_json),
        Why::NotYet(chain) => match (chain.measure_whole(run.to_json().len())?, as_json) {
            ((_, unseen_by), true) => chain_json(out, run, *chain, unseen_by),
            (end, false) => chain_table(out, trace, *chain, end, node, at),
        },
    };
    Ok((written, true))
}

fn already_common(
    out: &mut Out,
    trace: &Trace,
    node: Node,
    at: Time,
    as_json: bool,
) -> io::Result<()> {
    let since = trace.since(node, at);
    if as_json {
        let (time, step) = since.unzip();
        let answer = json!({"chain": [], "unseen_by": null, "in_core_since": time, "step": step});
        return json(out, &answer);
    }
    let core = match since {
        Some((time, step)) => format!("It has been in the core since time {time}. {step}"),
        None => "The protocol's core does not hold it yet.".into(),
    };
    let verdict = ascii(&format!("The node of {node} is common knowledge at time {at}."));
    writeln!(out, "{verdict}\n{core}")
}

/// Written as it is made, since a chain may have many thousands of runs.
fn chain_json(out: &mut Out, given: &Run, chain: Chain, unseen_by: Process) -> io::Result<()> {
    // A run file has no line break inside a string.
    let flat = |run: &Run| run.to_json().lines().map(str::trim_start).collect::<String>();
    write!(out, r#"{{"shortest":{},"chain":[{{"run":{}}}"#, chain.is_shortest(), flat(given))?;
    for link in chain {
        write!(out, r#",{{"witness":{},"run":{}}}"#, link.witness.number(), flat(&link.run))?;
    }
    writeln!(out, r#"],"unseen_by":{}}}"#, unseen_by.number())
}

fn chain_table(
    out: &mut Out,
    given: &Trace,
    chain: Chain,
    (links, unseen_by): (usize, Process),
    node: Node,
    at: Time,
) -> io::Result<()> {
    let kind =
        if chain.is_shortest() { "A shortest chain" } else { "A chain from Lemmas 11 to 13" };
    let heading = format!(
        "The node of {node} is not common knowledge at time {at}. {kind} has {}.",
        count(links, "link")
    );
    writeln!(out, "{}", ascii(&heading))?;
    let mut before = Trace::new(given.run().clone());
    for (link, number) in chain.zip(1..) {
        let after = Trace::new(link.run);
        let verb = |edge| if after.graph().is_blocked(edge) { "block" } else { "free" };
        let edges = after.changes(&before, Time::START, at);
        let mut changes: Vec<String> = edges.map(|edge| format!("{} {edge}", verb(edge))).collect();
        if after.faulty() != before.faulty() {
            changes.push(format!("faulty: {}", names(after.faulty())));
        }
        let changes =
            if changes.is_empty() { "later rounds differ".into() } else { changes.join("; ") };
        let line = format!("{number:>6}  {} cannot tell: {}", link.witness, changes);
        writeln!(out, "{}", ascii(&line))?;
        before = after;
    }
    let ending =
        ascii(&format!("In the last run the nonfaulty {unseen_by} has never heard of it."));
    writeln!(out, "{ending}")
}

pub(crate) fn search(
    out: &mut Out,
    base: &Run,
    python: Option<Child>,
    property: Option<Property>,
    as_json: bool,
) -> Result<Printed, Failure> {
    let finding = match (python, property) {
        (Some(mut python), _) => with_bar(|bar| search_own(&mut python, base, property, bar))?,
        (None, Some(property)) => with_bar(|bar| corescope_explore::search(base, property, bar))?,
        (None, None) => {
            return Err(Failure::Argument("say what to look for, with --property NAME".into()));
        }
    };
    let (run, mut violation) = finding.counterexample.unzip();
    violation.iter_mut().for_each(|at| at.message = ascii(&at.message));
    let file = run.as_ref().map(Run::to_json);
    let written = if as_json {
        let run = file.map(|file| {
            serde_json::from_str::<serde_json::Value>(&file).expect("a run file is JSON")
        });
        let answer = json!({"counterexample": run, "explored": finding.explored, "sampled": finding.sampled, "where": violation, "summary": finding.summary});
        json(out, &answer)
    } else {
        let found = violation.zip(file).map(|(at, file)| format!("{}\n\n{file}", at.message));
        write!(out, "{}\n{}", finding.summary, found.unwrap_or_default())
    };
    Ok((written, run.is_none()))
}
