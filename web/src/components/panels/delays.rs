//! How long each input takes to enter the core, in two traces side by side.

use corescope_model::Input;
use corescope_model::notation::{count, shorten};
use corescope_runs::Trace;
use yew::prelude::*;

use crate::store::RunUi;

const ROWS: usize = 40;

pub(super) fn delay(ui: &RunUi, trace: &Trace, fact: &Input) -> Option<i32> {
    let is_there = trace.run().everyone().contains(ui.selected.process)
        && trace.facts().binary_search(fact).is_ok();
    is_there.then(|| trace.entry(ui.selected.process, fact))?.map(|time| time.0 - fact.node.time.0)
}

fn bar(class: &'static str, percent: i32, text: String) -> Html {
    html! { <div class={classes!("delay", class)}><i style={format!("width:{percent}%")} />{ text }</div> }
}

pub(super) fn measure(class: &'static str, delay: Option<i32>, longest: i32) -> Html {
    match delay {
        Some(rounds) => bar(class, 62 * rounds / longest, count(rounds as usize, "round")),
        None => bar(class, 0, "not by the end".into()),
    }
}

pub(super) fn delays(ui: &RunUi, rival: &Trace, [our_name, their_name]: [String; 2]) -> Html {
    let (me, facts) = (ui.selected.process, ui.trace.facts());
    let shown = &facts[..facts.len().min(ROWS)];
    let pairs: Vec<_> =
        shown.iter().map(|fact| [delay(ui, &ui.trace, fact), delay(ui, rival, fact)]).collect();
    let longest = pairs.iter().flatten().flatten().copied().max().unwrap_or(1).max(1);
    let row = |(fact, [ours, theirs]): (&Input, [Option<i32>; 2])| {
        html! { <tr><th scope="row" translate="no">{ shorten(&fact.value, 12) }</th><td>{ measure("ours", ours, longest) }{ measure("theirs", theirs, longest) }</td></tr> }
    };
    html! {
        <>
            if let Some(warning) = rival.warning() { <p class="warning">{ warning }</p> }
            <h3>{ format!("Delay until an input is in the core of {me}") }</h3>
            <div>{ bar("ours", 6, our_name) }{ bar("theirs", 6, their_name) }</div>
            <table class="delays"><tbody>{ for shown.iter().zip(pairs).map(row) }</tbody></table>
            if facts.is_empty() { <small>{ "Give a node an input to see its delay." }</small> }
            if facts.len() > ROWS { <small>{ format!("The first {ROWS} of {} inputs.", facts.len()) }</small> }
        </>
    }
}
