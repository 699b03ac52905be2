//! A labelled drop-down list whose entries are actions.

use corescope_engine::{Model, Protocol};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::state::Action;
use crate::store::Ui;

pub(super) struct Entry {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub action: Action,
}

impl Entry {
    pub(super) fn protocol(protocol: &Protocol, action: Action) -> Self {
        Self { name: protocol.name, title: protocol.title, summary: protocol.summary, action }
    }

    pub(super) fn model(model: Model, action: Action) -> Self {
        Self { name: model.name(), title: model.title(), summary: model.summary(), action }
    }
}

pub(super) fn select(
    ui: &Ui,
    label: &'static str,
    current: &'static str,
    entries: Vec<Entry>,
) -> Html {
    let summary =
        entries.iter().find(|entry| entry.name == current).map_or("", |entry| entry.summary);
    let option = |entry: &Entry| html! { <option value={entry.name} title={entry.summary}>{ entry.title }</option> };
    let options: Html = entries.iter().map(option).collect();
    let onchange = ui.with(move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        entries[index.max(0) as usize].action.clone()
    });
    html! { <Select {label} {current} {summary} {options} {onchange} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    label: &'static str,
    current: &'static str,
    summary: &'static str,
    options: Html,
    onchange: Callback<Event>,
}

#[function_component]
fn Select(Props { label, current, summary, options, onchange }: &Props) -> Html {
    let select = use_node_ref();
    // After a refusal or an undo, the box must go back to what the run has.
    use_effect({
        let (select, current) = (select.clone(), *current);
        move || {
            select.cast::<HtmlSelectElement>().iter().for_each(|select| {
                if select.value() != current {
                    select.set_value(current)
                }
            })
        }
    });
    html! {
        <label class="setting">
            <span>{ *label }</span>
            <select ref={select} aria-label={*label} title={*summary} {onchange}>{ options.clone() }</select>
        </label>
    }
}
