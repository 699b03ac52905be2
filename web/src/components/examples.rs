//! The Examples menu. A component, so that it is made only while the menu is open.

use yew::prelude::*;

use super::{Props, menu_item};
use crate::examples::{EXAMPLES, Example};
use crate::state::Action;

#[function_component]
pub(super) fn Examples(Props { ui }: &Props) -> Html {
    let item = |&(index, it): &(usize, &Example)| {
        menu_item(it.title, it.blurb, ui.on(Action::Example(index)))
    };
    let numbered: Vec<_> = EXAMPLES.iter().enumerate().collect();
    let examples = numbered.chunk_by(|a, b| a.1.topic == b.1.topic).map(|group| {
        html! { <section><h2>{ group[0].1.topic }</h2>{ for group.iter().map(item) }</section> }
    });
    html! { <div class="topics">{ for examples }</div> }
}
