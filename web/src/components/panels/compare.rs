//! The Compare tab: the choice of a rival, and how long each input takes under each protocol.

use corescope_model::Input;
use corescope_model::notation::{count, shorten};
use corescope_protocols::{Protocol, Trace};
use yew::prelude::*;

use crate::components::controls::{Entry, button, select};
use crate::state::{Action, Rival, RunAction};
use crate::store::RunUi;

const ROWS: usize = 40;

pub(super) fn compare(ui: &RunUi, Rival { protocol, model, trace, field }: &Rival) -> Html {
    let protocols = Protocol::all()
        .iter()
        .filter(|it| !it.decides)
        .map(|&it| Entry::protocol(it, RunAction::Rival(it, ui.run().model)));
    let models = protocol.models.iter().map(|&it| Entry::model(it, RunAction::Rival(protocol, it)));
    html! {
        <div class="sheet">
            <div class="row">
                { select(ui, "Against", protocol.name, protocols.collect()) }
                { select(ui, "Under", model.name(), models.collect()) }
                { button("Switch", "", ui.on(Action::Edit(Rival::edits(protocol, *model)))) }
            </div>
            { match trace {
                Ok(rival) => delays(ui, rival),
                Err(refusal) => html! { <p class="warning">{ "These edges are illegal there. " }{ &refusal.message }</p> },
            } }
            if field.len() > 2 && !ui.trace.facts().is_empty() { { standings(ui, field) } }
        </div>
    }
}

/// The first few inputs' delays under every protocol.
fn standings(ui: &RunUi, field: &[Trace]) -> Html {
    let facts = || ui.trace.facts().iter().take(3);
    let row = |trace: &Trace| {
        let cell = |fact| html! { <td>{ delay(ui, trace, fact).map_or("–".into(), |rounds| rounds.to_string()) }</td> };
        let warning = trace.warning();
        let title = trace.run().protocol().title;
        html! { <tr><th scope="row" title={warning.clone()}>{ title }if warning.is_some() { <small>{ " (n too small)" }</small> }</th>{ for facts().map(cell) }</tr> }
    };
    html! {
        <table class="standings">
            <thead><tr><th>{ "Rounds of delay" }</th>{ for facts().map(|fact| html! { <th scope="col">{ shorten(&fact.value, 8) }</th> }) }</tr></thead>
            <tbody>{ for field.iter().map(row) }</tbody>
        </table>
    }
}

fn delay(ui: &RunUi, trace: &Trace, fact: &Input) -> Option<i32> {
    trace.entry(ui.selected.process, fact).map(|time| time.0 - fact.node.time.0)
}

fn delays(ui: &RunUi, rival: &Trace) -> Html {
    let (me, facts) = (ui.selected.process, ui.trace.facts());
    let shown = &facts[..facts.len().min(ROWS)];
    let pairs: Vec<_> =
        shown.iter().map(|fact| [delay(ui, &ui.trace, fact), delay(ui, rival, fact)]).collect();
    let longest = pairs.iter().flatten().flatten().copied().max().unwrap_or(1).max(1);
    let bar = |class: &'static str, percent: i32, text: String| {
        html! { <div class={classes!("delay", class)}><i style={format!("width:{percent}%")} />{ text }</div> }
    };
    let measure = |class, delay: Option<i32>| match delay {
        Some(rounds) => bar(class, 62 * rounds / longest, count(rounds as usize, "round")),
        None => bar(class, 0, "not by the end".into()),
    };
    let row = |(fact, [ours, theirs]): (&Input, [Option<i32>; 2])| {
        html! { <tr><th scope="row">{ shorten(&fact.value, 12) }</th><td>{ measure("ours", ours) }{ measure("theirs", theirs) }</td></tr> }
    };
    html! {
        <>
            if let Some(warning) = rival.warning() { <p class="warning">{ warning }</p> }
            <h3>{ format!("Delay until an input is in the core of {me}") }</h3>
            <div>{ bar("ours", 6, ui.trace.title_beside(rival)) }{ bar("theirs", 6, rival.title_beside(&ui.trace)) }</div>
            <table class="delays"><tbody>{ for shown.iter().zip(pairs).map(row) }</tbody></table>
            if facts.is_empty() { <small>{ "Give a node an input to see its delay." }</small> }
            if facts.len() > ROWS { <small>{ format!("The first {ROWS} of {} inputs.", facts.len()) }</small> }
        </>
    }
}
