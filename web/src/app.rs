//! The screen: the grid with its cores on the left, the explanation on the right.

use yew::prelude::*;

use crate::components::{
    ChainOfRuns, Checks, Coach, Cores, Dialogs, Grid, GridTable, Header, Ledger, Legend, NodeMenu,
    Panel, PuzzleStage, Toolbar, Transport, puzzle_panel,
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
    let veiled = ui.is_predicting();
    html! {
        <>
            <Header ui={ui.clone()} />
            <Coach ui={ui.clone()} />
            <main class={classes!(veiled.then_some("veiled"))}>
                <Toolbar ui={ui.clone()} />
                <div class="run" hidden={ui.puzzling.is_some() || ui.tabular}><Grid store={store.clone()} /></div>
                if ui.puzzling.is_some() {
                    <PuzzleStage ui={ui.clone()} />
                } else {
                    if ui.tabular { <GridTable ui={ui.clone()} /> } else { <Legend ui={ui.clone()} /> }
                    if ui.run().protocol().decides() { <Ledger ui={ui.clone()} /> } else { <Cores ui={ui.clone()} /> }
                }
            </main>
            <aside aria-label="Explanation">
                if veiled {
                    <p class="bindings">{ "The working appears here once you have answered." }</p>
                } else if let Some(puzzling) = &ui.puzzling {
                    { puzzle_panel(&puzzling.exhibit) }
                } else {
                    <Panel ui={ui.clone()} />
                    <Checks ui={ui.clone()} />
                }
            </aside>
            <div id="gloss" role="tooltip" hidden=true />
            <Transport ui={ui.clone()} />
            <NodeMenu ui={ui.clone()} />
            <ChainOfRuns ui={ui.clone()} />
            <Dialogs {ui} />
        </>
    }
}
