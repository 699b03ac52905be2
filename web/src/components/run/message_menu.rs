//! Asks which message a tap meant, where several lie under the finger.

use corescope_model::Edge;
use corescope_scene::Point;
use gloo::utils::document_element;
use yew::prelude::*;

use crate::components::controls::{aria, focus};
use crate::state::{Action, Menu, OpenRun};
use crate::store::Props;

#[function_component]
pub(crate) fn MessageMenu(Props { ui }: &Props<OpenRun>) -> Html {
    let popup = use_node_ref();
    use_effect_with(popup.clone(), |popup| focus(popup, "h3"));
    let Some((Menu::Messages(edges), Point { x, y })) = &ui.menu else { return Html::default() };
    let choice = |&edge: &Edge| {
        html! {
            <button type="button" translate="no" aria-label={format!("p{} to p{}", edge.from.number(), edge.to.number())}
                aria-pressed={aria(ui.trace.graph().is_blocked(edge))} onclick={ui.on(Action::Click(edge))}>
                { format!("{} → {}", edge.from, edge.to) }
            </button>
        }
    };
    // Clear of the finger, which would hide it.
    let is_low = *y > f64::from(document_element().client_height()) / 2.0;
    html! {
        <>
            <div class="backdrop" onclick={ui.on(Action::Dismiss)} />
            <div class={classes!("popup", "message-menu", is_low.then_some("above"))} role="dialog" aria-label="Which message?" ref={popup}
                style={format!("--x:{}px;--y:{}px", *x as i32, *y as i32)}>
                <h3 tabindex="-1">{ format!("Which message of round {}?", edges[0].round) }</h3>
                <div>{ for edges.iter().map(choice) }</div>
            </div>
        </>
    }
}
