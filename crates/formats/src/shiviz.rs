//! A trace as a log for ShiViz.

use std::fmt::{self, Write};

use corescope_model::notation::ascii;
use corescope_model::{Node, Time};
use corescope_protocols::Trace;
use itertools::Itertools;

/// A node's vector clock is its view plus one.
pub fn shiviz(trace: &Trace, out: &mut impl Write) -> fmt::Result {
    out.write_str("(?<host>\\S*) (?<clock>{.*})\\n(?<event>.*)\n\n")?;
    for node in trace.run().nodes() {
        let view = trace.view(node);
        let seen = view.frontier().filter(|last| last.time >= Time::START);
        let clock = seen.format_with(",", |last, write| {
            write(&format_args!("\"p{}\":{}", last.process.number(), last.time.0 + 1))
        });
        writeln!(out, "p{} {{{clock}}}\n{}", node.process.number(), event(trace, node))?;
    }
    Ok(())
}

/// What happens at `node`, on one line. ShiViz cannot draw a lost message, so it is named here.
fn event(trace: &Trace, node: Node) -> String {
    let mut parts = vec![format!("time {}", node.time.0)];
    parts.extend(trace.run().inputs_at(node).map(|input| format!("input \"{}\"", input.value)));
    parts.extend(trace.missed(node).iter().map(|from| ascii(&format!("lost message from {from}"))));
    let lies = trace
        .run()
        .lies
        .iter()
        .filter(|lie| lie.round.end() == node.time && lie.to.contains(node.process));
    parts.extend(
        lies.map(|lie| ascii(&format!("lie from {}: ", lie.from)) + &lie.claim.to_string()),
    );
    parts.extend(trace.label(node).map(|label| format!("has \"{label}\"")));
    parts.extend(
        Some(trace.core(node))
            .filter(|core| !core.is_empty())
            .map(|core| format!("core to time {}", core.reach())),
    );
    parts.extend(
        trace.decision(node.process).filter(|it| it.time == node.time).map(|it| it.phrase()),
    );
    parts.join("; ").replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'), " ")
}
