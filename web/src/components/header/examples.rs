//! The Examples menu. A component, so that it is made only while the menu is open.

use corescope_course::Example;
use corescope_model::notation::{count, quote};
use itertools::Itertools;
use yew::prelude::*;

use crate::components::controls::{find, focus, is_touch_screen, menu_item, on_enter, value_of};
use crate::course::{COURSE, template};
use crate::state::Action;
use crate::store::{Props, Ui};

#[function_component]
pub(super) fn Examples(Props { ui }: &Props) -> Html {
    let (root, query) = (use_node_ref(), use_state(String::new));
    use_effect_with(root.clone(), |root| {
        if !is_touch_screen() {
            focus(root, "input");
        }
    });
    let typed = query.setter();
    let oninput = move |event: InputEvent| typed.set(value_of(&event));
    // A click also closes the menu.
    let menu = root.clone();
    let open_first =
        Callback::from(move |()| find(&menu, ".found .item").iter().for_each(|it| it.click()));
    html! {
        <div class="topics" ref={root}>
            <div class="search">
                <input type="search" aria-label="Search the examples" placeholder="Search by title, topic or protocol"
                    {oninput} onkeydown={on_enter(&open_first)} />
            </div>
            if query.trim().is_empty() { { by_topic(ui) } } else { { found(ui, query.trim()) } }
        </div>
    }
}

fn items(ui: &Ui, examples: &[&'static Example]) -> Html {
    let item = |&it: &&'static Example| {
        menu_item(it.document.title(), &it.blurb, ui.on(Action::Example(it)))
    };
    examples.iter().map(item).collect()
}

fn by_topic(ui: &Ui) -> Html {
    // The rest of the library is a menu beside the code.
    let listed = COURSE.examples.iter().chain([template()]);
    let (featured, others): (Vec<_>, Vec<_>) = listed.partition(|it| it.featured);
    let section = |topic: &str| {
        let examples = others.iter().copied().filter(|it| it.topic == topic).collect_vec();
        html! { <section><h2>{ topic }</h2>{ items(ui, &examples) }</section> }
    };
    html! {
        <>
            if !featured.is_empty() { <section class="featured"><h2>{ "Start here" }</h2>{ items(ui, &featured) }</section> }
            { for others.iter().map(|example| &*example.topic).unique().map(section) }
        </>
    }
}

fn found(ui: &Ui, query: &str) -> Html {
    let found = Example::search(COURSE.examples.iter().chain(&COURSE.library), query);
    let summary = match found.len() {
        0 => format!(
            "No example matches {}. Try a protocol, such as FloodSet, or a topic, such as knowledge.",
            quote(query)
        ),
        amount => format!("{} found. Enter opens the first.", count(amount, "example")),
    };
    html! { <section class="found"><p role="status">{ summary }</p>{ items(ui, &found) }</section> }
}
