//! The screen: the grid with its cores on the left, the explanation on the right.

use yew::prelude::*;

use crate::components::{
    ChainOfRuns, Checks, Cores, Grid, Header, Help, Legend, NodeMenu, Panel, Toolbar, Transport,
};
use crate::store::{Store, Ui};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub store: Store,
}

#[function_component]
pub(crate) fn App(Props { store }: &Props) -> Html {
    let update = use_force_update();
    use_effect_with(store.clone(), move |store| store.subscribe(move |_| update.force_update()));
    let ui = Ui { store: store.clone(), state: store.state() };
    html! {
        <>
            <Header ui={ui.clone()} />
            <main>
                <Toolbar ui={ui.clone()} />
                <Grid store={store.clone()} />
                <Legend ui={ui.clone()} />
                <Cores ui={ui.clone()} />
            </main>
            <aside aria-label="Explanation">
                <Panel ui={ui.clone()} />
                <Checks ui={ui.clone()} />
            </aside>
            <Transport ui={ui.clone()} />
            <NodeMenu ui={ui.clone()} />
            <ChainOfRuns ui={ui.clone()} />
            <Help {ui} />
        </>
    }
}
