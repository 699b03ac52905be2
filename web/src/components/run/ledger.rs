//! For the protocols that decide: every process's value, working and decision, side by side.

use corescope_model::Process;
use corescope_model::notation::shorten;
use corescope_protocols::{Entry, Property, Row};
use corescope_runs::Edit;
use yew::prelude::*;

use crate::components::controls::{Field, aria};
use crate::state::RunAction;
use crate::store::RunUi;

pub(crate) fn ledger(ui: &RunUi) -> Html {
    let (run, now) = (ui.run(), ui.selected.time);
    let heading = |process: Process| {
        html! {
            <th scope="col">
                <button type="button" aria-pressed={aria(process == ui.selected.process)} onclick={ui.on(RunAction::Select(process.at(now)))}>
                    <b translate="no">{ process.to_string() }</b>if ui.trace.faulty().contains(process) { <em>{ if run.model.has_lies() { "traitor" } else { "faulty" } }</em> }
                </button>
            </th>
        }
    };
    let start = |process: Process| {
        if !ui.trace.starters().contains(process) {
            return html! { <td>{ "nothing" }</td> };
        }
        let commit = ui.with(move |value: String| Edit::Start(process, value.trim().into()).into());
        html! { <td><Field label={format!("Initial value of p{}", process.number())} value={run.initial(process).to_owned()} {commit} /></td> }
    };
    let entry = |Entry { text, is_lie }: &Entry| {
        if *is_lie {
            html! { <mark translate="no" title="A lie">{ text }</mark> }
        } else {
            html! { <i translate="no" title={(text.len() > 16).then(|| text.clone())}>{ text }</i> }
        }
    };
    let row = |row: Row| {
        html! {
            <tr><th scope="row" title={(row.name.len() > 16).then(|| row.name.clone())}>{ &row.name }</th>{ for row.cells.iter().map(|cell| html! { <td>{ for cell.iter().map(entry) }</td> }) }</tr>
        }
    };
    let ending = if run.program().is_some() {
        "Outcome".into()
    } else {
        format!("Outcome at time {}", run.deadline())
    };
    // A state in Python may be of any length, so it goes last.
    let rows = ui.trace.ledger(now);
    let length =
        (run.program().is_some() && rows.len() > 2).then(|| format!("{} rows ↓", rows.len() + 2));
    let rows: Html = rows.into_iter().map(row).collect();
    let (working, states) =
        if run.program().is_some() { (None, Some(rows)) } else { (Some(rows), None) };
    let processes = || run.everyone().iter();
    html! {
        <section class={classes!("cores", "ledger", run.program().map(|_| "states"))} style={format!("--n:{}", run.n)} aria-label="Values" tabindex="0">
            <table>
                <thead><tr><th scope="col"><h2>{ "Process" }</h2>if let Some(length) = length { <small>{ length }</small> }</th>{ for processes().map(heading) }</tr></thead>
                <tbody>
                    if !ui.trace.result().keeps_core() { <tr><th scope="row">{ "Starts with" }</th>{ for processes().map(start) }</tr> }
                    { working }
                    if !ui.trace.result().keeps_core() { <tr><th scope="row">{ ending }</th>{ for processes().map(|process| outcome(ui, process)) }</tr> }
                    { states }
                </tbody>
            </table>
        </section>
    }
}

fn outcome(ui: &RunUi, process: Process) -> Html {
    let (decision, is_own) = (ui.trace.decision(process), ui.run().program().is_some());
    if ui.run().has_crashed(process.at(decision.map_or(ui.run().deadline(), |it| it.time))) {
        return html! { <td>{ "crashed" }</td> };
    }
    let Some(decision) = decision else {
        let is_known = !ui.trace.check().is_empty();
        return html! { <td>{ if !is_own { "after the run" } else if is_known { "no decision" } else { "–" } }</td> };
    };
    let counts = !ui.trace.faulty().contains(process);
    let is_bound =
        is_own && !ui.run().model.has_lies() && ui.trace.promises(Property::UniformAgreement);
    let odd = (counts || is_bound)
        && ui
            .trace
            .decision(ui.trace.reference())
            .is_some_and(|first| !first.agrees_with(decision));
    html! {
        <td class={classes!(counts.then_some("held"), odd.then_some("differs"))}>{ shorten(&decision.phrase(), 28) }if is_own { <small>{ format!(" at time {}", decision.time) }</small> }if odd { { " ≠" } }</td>
    }
}
