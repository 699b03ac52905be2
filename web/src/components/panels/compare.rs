//! The Compare tab on a second protocol: how long each input takes under each.

use corescope_model::notation::shorten;
use corescope_runs::{Trace, comparison};
use yew::prelude::*;

use super::against::against;
use super::delays::{delay, delays};
use crate::components::controls::{Entry, button, select};
use crate::state::{Action, Rival, RunAction};
use crate::store::RunUi;

pub(super) fn compare(ui: &RunUi, Rival { protocol, model, trace, field }: &Rival) -> Html {
    let models = protocol.models.iter().map(|&it| Entry::model(it, RunAction::Rival(protocol, it)));
    html! {
        <div class="sheet">
            <div class="row">
                { against(ui, protocol.name) }
                { select(ui, "Under", model.name(), models.collect()) }
                { button("Switch", "", ui.on(Action::Edit(Rival::edits(protocol, *model)))) }
            </div>
            { match trace {
                Ok(rival) => delays(ui, rival, [comparison::title_beside(&ui.trace, rival), comparison::title_beside(rival, &ui.trace)]),
                Err(refusal) => html! { <p class="warning">{ "This run is not possible there. " }{ &refusal.message }</p> },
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
