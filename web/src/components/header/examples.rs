//! The Examples menu. A component, so that it is made only while the menu is open.

use corescope_course::Example;
use itertools::Itertools;
use yew::prelude::*;

use crate::components::controls::menu_item;
use crate::course::{COURSE, template};
use crate::state::Action;
use crate::store::Props;

#[function_component]
pub(super) fn Examples(Props { ui }: &Props) -> Html {
    // The rest of the library is a menu beside the code.
    let listed = || COURSE.examples.iter().chain([template()]);
    let topics = listed().map(|example| &*example.topic).unique();
    let item = |it: &'static Example| {
        menu_item(it.document.title(), &it.blurb, ui.on(Action::Example(it)))
    };
    let section = |topic: &str| {
        let examples = listed().filter(|it| it.topic == topic);
        html! { <section><h2>{ topic }</h2>{ for examples.map(item) }</section> }
    };
    html! { <div class="topics">{ for topics.map(section) }</div> }
}
