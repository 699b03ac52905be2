//! The key under a picture.

use corescope_scene::{KeyEntry, Layout, Viewport};
use yew::prelude::*;

use crate::components::controls::checkbox;
use crate::state::Action;
use crate::store::RunUi;

/// The items of a list of class `legend`.
pub(crate) fn key_items(key: &[KeyEntry]) -> Html {
    let item = |entry: &KeyEntry| {
        let sample = Html::from_html_unchecked(entry.svg().into());
        html! { <li><i class="key" aria-hidden="true" translate="no">{ sample }</i>{ &entry.meaning }</li> }
    };
    key.iter().map(item).collect()
}

pub(crate) fn legend(ui: &RunUi) -> Html {
    // The key is the same at any size.
    let key = ui.state.frame(ui, Layout::new(ui.run(), Viewport::default())).key();
    let clean_rounds = ui.state.screen.clean_rounds;
    html! {
        <ul class="legend" aria-label="Key to the grid">
            { key_items(&key) }
            if ui.run().has_fixed_point() && !ui.run().takes_steps() && ui.state.task().is_none() && ui.state.screen.unfolded {
                <li>{ checkbox("clean rounds", clean_rounds, ui.on(Action::CleanRounds(!clean_rounds))) }</li>
            }
        </ul>
    }
}
