//! The elements of the stage. Yew makes them once and leaves them to it.

use yew::prelude::*;

use crate::api;
use crate::stage::Stage;
use crate::store::StoreProps;

const LABEL: &str = "Process by time grid. Arrow keys move the selection and Enter opens its menu. \
                     The Matrix tab lists each round's messages.";

#[function_component]
pub(crate) fn Grid(StoreProps { store }: &StoreProps) -> Html {
    let root = use_node_ref();
    use_effect_with((root.clone(), store.clone()), |(root, store)| {
        if let Some(stage) = root.cast().and_then(|root| Stage::mount(store, &root)) {
            api::install(store, &stage);
        }
    });
    html! {
        <div class="stage" ref={root}>
            <canvas aria-hidden="true" />
            <div class="scroller" tabindex="0" role="application" aria-label={LABEL}>
                <div class="spacer" />
            </div>
            <div class="tip" hidden=true />
        </div>
    }
}
