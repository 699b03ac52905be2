//! The screen: the grid with its cores on the left, the explanation on the right.

use yew::prelude::*;

use crate::components::{
    ChainOfRuns, Coach, Dialogs, Grid, Header, NodeMenu, PuzzleStage, checks, cores, grid_table,
    ledger, legend, panel, puzzle_panel, toolbar, transport,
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
    // A lesson keeps back what would give a prediction away, or has not been taught yet.
    let outcomes = !ui.is_predicting() && ui.taught().is_none();
    html! {
        <>
            <Header ui={ui.clone()} />
            if ui.task.is_some() { <Coach ui={ui.clone()} /> }
            <main>
                { toolbar(&ui) }
                <div class="run" hidden={ui.puzzling.is_some() || ui.tabular}><Grid store={store.clone()} /></div>
                if ui.puzzling.is_some() {
                    <PuzzleStage ui={ui.clone()} />
                } else {
                    { if ui.tabular { grid_table(&ui) } else { legend(&ui) } }
                    if outcomes { { if ui.run().protocol().decides() { ledger(&ui) } else { cores(&ui) } } }
                }
            </main>
            <aside aria-label="Explanation">
                if ui.is_predicting() {
                    <p class="bindings">{ "The working appears here once you have answered." }</p>
                } else if let Some(puzzling) = &ui.puzzling {
                    { puzzle_panel(&puzzling.exhibit) }
                } else {
                    { panel(&ui) }
                    if outcomes { { checks(&ui) } }
                }
            </aside>
            { transport(&ui) }
            if ui.menu.is_some() { <NodeMenu ui={ui.clone()} /> }
            <ChainOfRuns ui={ui.clone()} />
            <Dialogs {ui} />
        </>
    }
}
