//! The waste of the run, folded under the pseudocode.

use corescope_runs::Waste;
use yew::prelude::*;

use crate::components::controls::glossed;
use crate::store::RunUi;

pub(super) fn waste(ui: &RunUi, waste: &Waste) -> Html {
    let ahead = |k: usize| waste.bad[k] as i32 - k as i32;
    let row = |name: &'static str, value: &dyn Fn(usize) -> i32| {
        let cell = |k: usize| {
            let is_greatest = ahead(k) == waste.value as i32;
            html! { <td class={classes!(is_greatest.then_some("greatest"))}>{ value(k).to_string().replace('-', "−") }</td> }
        };
        html! { <tr><th scope="row">{ name }</th>{ for (0..waste.bad.len()).map(cell) }</tr> }
    };
    html! {
        <details class="waste">
            <summary>{ format!("Waste: W = {}{}", waste.value, if waste.first_core.is_none() { " so far" } else { "" }) }</summary>
            <p>{ "The processes allow for one new failure in each round. Failures that show faster than that are wasted, and each shortens the wait by a round. W is the greatest |B(k)| − k." }</p>
            <table translate="no"><tbody>
                { row("k", &|k| k as i32) }
                { row("|B(k)|", &|k| waste.bad[k] as i32) }
                { row("|B(k)| − k", &ahead) }
            </tbody></table>
            <p class="finding">{ glossed(ui, &waste.sentence()) }</p>
            <small>{ format!("B is that of {}, which is nonfaulty.", ui.trace.reference()) }</small>
        </details>
    }
}
