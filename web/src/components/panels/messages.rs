//! The Messages tab: what each process sends in this round, and the cost of every round.

use corescope_model::notation::shorten;
use corescope_model::{Process, Round, Time, names};
use corescope_protocols::{Saving, Savings};
use corescope_runs::Edit;
use yew::prelude::*;

use super::chart::chart;
use crate::components::controls::checkbox;
use crate::store::RunUi;

pub(super) fn messages(ui: &RunUi) -> Html {
    let Some(traffic) = ui.trace.traffic() else { return Html::default() };
    let round = ui.selected.time.round_before().max(Round::FIRST);
    let row = |sender: Process| {
        let lost = ui.trace.graph().lost(round, sender);
        let Some(message) = ui.trace.message(sender.at(round.start())) else {
            return html! { <tr><th scope="row">{ sender.to_string() }</th><td colspan="2">{ "crashed" }</td></tr> };
        };
        let part = |name: &'static str, text: &str| html! { <div><small>{ name }{ " " }</small>{ shorten(text, 600) }</div> };
        html! {
            <tr>
                <th scope="row">{ sender.to_string() }</th>
                <td>
                    { for message.parts.iter().map(|it| part(it.name, &it.text)) }
                    if !lost.is_empty() { { part("never reaches", &names(lost)) } }
                </td>
                <td class="amount">{ format!("{} {}", message.size, traffic.unit) }</td>
            </tr>
        }
    };
    html! {
        <div class="sheet">
            <h3>{ format!("All {} sent in each round", traffic.unit) }</h3>
            { chart(traffic, round) }
            if traffic.sent.len() < ui.run().rounds() {
                <small>{ format!("Counted for the first {} rounds.", traffic.sent.len()) }</small>
            }
            if ui.trace.message(ui.trace.reference().at(Time::START)).is_none() { { savings(ui) } } else {
                <h3>{ format!("The messages of round {round} ") }<small>{ format!("each sent to {} others", ui.run().n - 1) }</small></h3>
                <table><tbody>{ for ui.run().everyone().iter().map(row) }</tbody></table>
            }
        </div>
    }
}

fn savings(ui: &RunUi) -> Html {
    if !Savings::apply_to(ui.run().protocol()) {
        return html! { <small>{ "The paper's savings are for ACC and ACCD. Choose one of those to try them." }</small> };
    }
    let now = Savings::of(ui.run().options());
    let option = |&saving: &Saving| {
        let edit = ui.on(Edit::Options(now.with(saving, !now.has(saving)).options()));
        checkbox(saving.title(), now.has(saving), edit)
    };
    html! {
        <>
            <h3>{ "Savings" }</h3>
            { for Saving::ALL.iter().map(option) }
            if now.has(Saving::EarlyStopping) || now.has(Saving::Relays) {
                { checkbox("As printed in the paper", now.as_printed, ui.on(Edit::Options(now.printed(!now.as_printed).options()))) }
            }
            <small>{ "The second and third build on the first. The relays are processes 1 to 2t + 1, or to t + 1 for ACCD as printed." }</small>
        </>
    }
}
