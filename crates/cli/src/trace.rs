//! The table of `corescope trace`.

use std::io::{self, Write};

use corescope_engine::{Cell, Trace};
use corescope_model::notation::{ascii, count, shorten};
use corescope_model::{Cut, Time, names};
use tabwriter::TabWriter;

type Column = (&'static str, fn(&Cell) -> Option<String>);

const COLUMNS: &[Column] = &[
    ("view", |cell| Some(cut(&cell.view))),
    ("good", |cell| cell.good.map(|set| set.to_string())),
    ("bad", |cell| cell.bad.map(|set| set.to_string())),
    ("horizon", |cell| cell.horizon.map(|time| time.to_string())),
    ("critical", |cell| cell.critical.map(|time| time.to_string())),
    ("leans on", |cell| cell.chosen.map(|process| process.to_string())),
    ("instance", |cell| cell.instance.map(|time| time.to_string())),
    ("sends", |cell| cell.message.as_ref().map(|message| message.size.to_string())),
    ("core", |cell| Some(cut(&cell.core) + if cell.unreliable { " unreliable" } else { "" })),
    ("values", |cell| Some(format!("{{{}}}", shorten(&cell.values.as_ref()?.join(", "), 200)))),
    ("value", |cell| Some(shorten(cell.value.as_ref()?, 60))),
    ("queen", |cell| cell.queen.map(|process| process.to_string())),
    ("vector", |cell| Some(format!("[{}]", shorten(&cell.vector.as_ref()?.join(" "), 400)))),
    ("majority", |cell| {
        Some(format!("{} x{}", shorten(cell.majority.as_ref()?, 60), cell.copies?))
    }),
    ("fixed point (k)", |cell| {
        let times = cell.fixed_point.as_ref()?.iter().map(|step| step.time.to_string());
        Some(times.collect::<Vec<_>>().join(" > "))
    }),
];

pub(crate) fn cut(cut: &Cut) -> String {
    let time = |time: Time| if time < Time::START { ".".into() } else { time.to_string() };
    format!("[{}]", cut.frontier().map(|node| time(node.time)).collect::<Vec<_>>().join(" "))
}

pub(crate) fn table(out: &mut impl Write, trace: &Trace) -> io::Result<()> {
    heading(out, trace)?;
    let run = trace.run();
    let samples = [Time::START, Time(1).min(run.end()), run.end()]
        .map(|time| trace.cell(trace.reference().at(time)));
    let decides = run.protocol().decides();
    let in_use = |column: &&Column| {
        !(decides && matches!(column.0, "view" | "core"))
            && samples.iter().any(|cell| column.1(cell).is_some())
    };
    let columns: Vec<&Column> = COLUMNS.iter().filter(in_use).collect();
    let mut table = TabWriter::new(out);
    let titles: Vec<&str> = columns.iter().map(|column| column.0).collect();
    writeln!(table, "time\tprocess\t{}", titles.join("\t"))?;
    for time in run.times() {
        for process in run.everyone().iter() {
            let cell = trace.cell(process.at(time));
            let values = columns.iter().map(|column| column.1(&cell).unwrap_or_else(|| "-".into()));
            let row = format!("{time}\t{process}\t{}", values.collect::<Vec<_>>().join("\t"));
            writeln!(table, "{}", ascii(&row))?;
        }
    }
    let facts = if decides { &[] } else { trace.facts() };
    if !facts.is_empty() {
        writeln!(table, "\ninput\tgiven to\tenters the shared core")?;
    }
    for input in facts {
        let entry = match trace.entry(trace.reference(), input) {
            Some(time) => format!("at time {time}"),
            None => trace
                .flaw(input)
                .map_or("not by the end".into(), |flaw| ascii(&format!("refused, {flaw}"))),
        };
        writeln!(
            table,
            "{}\t{}\t{entry}",
            shorten(&input.value, 60),
            ascii(&input.node.to_string())
        )?;
    }
    if let Some(moment) = trace.moment() {
        writeln!(table, "\n{}", ascii(&moment.sentence))?;
    }
    for decision in trace.decisions() {
        writeln!(
            table,
            "p{}\t{}\tat time {}",
            decision.process.number(),
            decision.deed(),
            decision.time
        )?;
    }
    table.flush()
}

fn heading(out: &mut impl Write, trace: &Trace) -> io::Result<()> {
    let run = trace.run();
    if !run.title.is_empty() {
        writeln!(out, "{}", shorten(&run.title, 200))?;
    }
    writeln!(
        out,
        "{} under {}: n = {}, t = {}, {}. Faulty: {}.",
        run.protocol().name,
        run.model.name(),
        run.n,
        run.t,
        count(run.rounds(), "round"),
        ascii(&names(trace.faulty()))
    )?;
    if run.protocol().decides() {
        return writeln!(out);
    }
    writeln!(out, "A view or core lists the latest time it holds of each process, or . for none.\n")
}
