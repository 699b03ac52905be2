//! The Examples menu. It takes the store and not the state, so an edit does not render it again.

use yew::prelude::*;

use super::dropdown::Dropdown;
use super::menu_item;
use crate::app::Props;
use crate::examples::{EXAMPLES, Example};
use crate::state::Action;
use crate::store::Ui;

#[function_component]
pub(super) fn Examples(Props { store }: &Props) -> Html {
    let ui = Ui { store: store.clone(), state: store.state() };
    let item = |&(index, it): &(usize, &Example)| {
        menu_item(it.title, it.blurb, ui.on(Action::Example(index)))
    };
    let numbered: Vec<_> = EXAMPLES.iter().enumerate().collect();
    let examples = numbered.chunk_by(|a, b| a.1.topic == b.1.topic).map(|group| {
        html! { <section><h2>{ group[0].1.topic }</h2>{ for group.iter().map(item) }</section> }
    });
    html! { <Dropdown label="Examples"><div class="topics">{ for examples }</div></Dropdown> }
}
