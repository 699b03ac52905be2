//! A trace for other tools: CSV for spreadsheets, and a log for ShiViz.

use std::fmt::{self, Display, Write};

use corescope_model::notation::ascii;
use corescope_model::{Cut, Node, ProcessSet, Time};

use crate::protocol::Datum;
use crate::trace::Trace;

/// One line of CSV. A spreadsheet would run a cell that looks like a formula, so that gets an
/// apostrophe, which marks it as text.
pub fn csv_row(cells: &[String]) -> String {
    let cell = |text: &String| {
        let risky =
            text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
        let text =
            if risky && text.parse::<i64>().is_err() { format!("'{text}") } else { text.clone() };
        if text.contains(['"', ',', ';', '\t', '\n', '\r']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    cells.iter().map(cell).collect::<Vec<_>>().join(",") + "\n"
}

fn bracketed(numbers: impl Iterator<Item = impl Display>) -> String {
    format!("[{}]", numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(" "))
}

impl Trace {
    fn nodes(&self) -> impl Iterator<Item = Node> {
        self.run()
            .times()
            .flat_map(|time| self.run().everyone().iter().map(move |process| process.at(time)))
    }

    /// Whose messages did not reach `node`.
    pub fn missed(&self, node: Node) -> ProcessSet {
        if node.time == Time::START {
            ProcessSet::EMPTY
        } else {
            self.graph().missed(node.time.round_before(), node.process)
        }
    }

    /// One row for each node.
    pub fn csv(&self, out: &mut impl Write) -> fmt::Result {
        out.write_str("time,process,faulty,inputs,missed,view,core,good,bad,horizon,critical,values,decision\n")?;
        let set = |set: ProcessSet| bracketed(set.iter().map(|process| process.number()));
        let cut = |cut: &Cut| bracketed(cut.frontier().map(|node| node.time.0));
        let time = |time: Option<Time>| time.map(|time| time.0.to_string()).unwrap_or_default();
        for node in self.nodes() {
            let (cell, decision) =
                (self.cell(node), self.decision(node.process).filter(|it| it.time == node.time));
            let inputs: Vec<&str> =
                self.run().inputs_at(node).map(|input| input.value.as_str()).collect();
            out.write_str(&csv_row(&[
                time(Some(node.time)),
                node.process.number().to_string(),
                self.faulty().contains(node.process).to_string(),
                inputs.join(" | "),
                set(self.missed(node)),
                cut(&self.view(node)),
                cut(self.core(node)),
                cell.set("good").map(set).unwrap_or_default(),
                cell.set("bad").map(set).unwrap_or_default(),
                time(cell.time("horizon")),
                time(cell.time("critical")),
                match cell.get("values").or(cell.get("value")) {
                    Some(Datum::Values(values)) => values.join(" | "),
                    Some(Datum::Text(value)) => value.clone(),
                    _ => String::new(),
                },
                decision.map(|it| it.value.clone()).unwrap_or_default(),
            ]))?;
        }
        Ok(())
    }

    /// A node's vector clock is its view plus one.
    pub fn shiviz(&self, out: &mut impl Write) -> fmt::Result {
        out.write_str("(?<host>\\S*) (?<clock>{.*})\\n(?<event>.*)\n\n")?;
        for node in self.nodes() {
            let view = self.view(node);
            let seen = view.frontier().filter(|last| last.time >= Time::START);
            let clock: Vec<String> = seen
                .map(|last| format!("\"p{}\":{}", last.process.number(), last.time.0 + 1))
                .collect();
            writeln!(
                out,
                "p{} {{{}}}\n{}",
                node.process.number(),
                clock.join(","),
                self.event(node)
            )?;
        }
        Ok(())
    }

    /// What happens at `node`, on one line. ShiViz cannot draw a lost message, so it is named here.
    fn event(&self, node: Node) -> String {
        let mut parts = vec![format!("time {}", node.time.0)];
        parts.extend(self.run().inputs_at(node).map(|input| format!("input \"{}\"", input.value)));
        parts.extend(
            self.missed(node).iter().map(|from| ascii(&format!("lost message from {from}"))),
        );
        let lies = self
            .run()
            .lies
            .iter()
            .filter(|lie| lie.round.end() == node.time && lie.to.contains(node.process));
        parts.extend(
            lies.map(|lie| ascii(&format!("lie from {}: ", lie.from)) + &lie.claim.to_string()),
        );
        parts.extend(self.label(node).map(|label| format!("has \"{label}\"")));
        parts.extend(
            Some(self.core(node))
                .filter(|core| !core.is_empty())
                .map(|core| format!("core to time {}", core.reach())),
        );
        parts.extend(
            self.decision(node.process).filter(|it| it.time == node.time).map(|it| it.phrase()),
        );
        parts
            .join("; ")
            .replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ")
    }
}
