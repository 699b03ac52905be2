//! The Messages tab: what each process sends in this round, and the cost of every round.

use corescope_engine::notation::{names, shorten};
use corescope_engine::{Process, Round};
use yew::prelude::*;

use super::chart::chart;
use crate::store::Ui;

pub(super) fn messages(ui: &Ui) -> Html {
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
            <h3>{ format!("The messages of round {round}") }</h3>
            <table><tbody>{ for ui.run().everyone().iter().map(row) }</tbody></table>
        </div>
    }
}
