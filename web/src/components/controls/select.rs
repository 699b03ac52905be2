//! A labelled drop-down list whose entries are actions.

use corescope_model::Model;
use corescope_protocols::Protocol;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::state::Action;
use crate::store::Ui;

pub(crate) struct Entry {
    pub name: AttrValue,
    pub title: AttrValue,
    pub summary: &'static str,
    pub action: Action,
    /// The heading that it is listed under, if any.
    pub group: &'static str,
}

impl Entry {
    pub(crate) fn protocol(protocol: &Protocol, action: impl Into<Action>) -> Self {
        Self {
            name: protocol.name.into(),
            title: protocol.title.into(),
            summary: protocol.summary,
            action: action.into(),
            group: if protocol.result().takes_steps() {
                "Textbook agreement"
            } else {
                "Continuous consensus"
            },
        }
    }

    pub(crate) fn plain(
        name: impl Into<AttrValue>,
        title: impl Into<AttrValue>,
        summary: &'static str,
        action: impl Into<Action>,
    ) -> Self {
        Self { name: name.into(), title: title.into(), summary, action: action.into(), group: "" }
    }

    pub(crate) fn model(model: Model, action: impl Into<Action>) -> Self {
        let (title, summary) = (model.title(), model.summary());
        Self::plain(model.name(), title, summary, action)
    }
}

pub(crate) fn select<Part>(
    ui: &Ui<Part>,
    label: &'static str,
    current: impl Into<AttrValue>,
    entries: Vec<Entry>,
) -> Html {
    let current: AttrValue = current.into();
    let summary =
        entries.iter().find(|entry| entry.name == current).map_or("", |entry| entry.summary);
    let option = |entry: &Entry| html! { <option value={&entry.name} title={entry.summary}>{ &entry.title }</option> };
    let group = |entries: &[Entry]| match entries[0].group {
        "" => entries.iter().map(option).collect(),
        label => html! { <optgroup {label}>{ for entries.iter().map(option) }</optgroup> },
    };
    let options: Html = entries.chunk_by(|a, b| a.group == b.group).map(group).collect();
    let onchange = ui.with(move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        entries[index.max(0) as usize].action.clone()
    });
    html! { <Select {label} {current} {summary} {options} {onchange} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    label: &'static str,
    current: AttrValue,
    summary: &'static str,
    options: Html,
    onchange: Callback<Event>,
}

#[function_component]
fn Select(Props { label, current, summary, options, onchange }: &Props) -> Html {
    let select = use_node_ref();
    // After a refusal or an undo, the box must go back to what the run has.
    use_effect({
        let (select, current) = (select.clone(), current.clone());
        move || {
            select.cast::<HtmlSelectElement>().iter().for_each(|select| {
                if select.value() != *current {
                    select.set_value(&current)
                }
            })
        }
    });
    html! {
        <label class="setting">
            <span>{ *label }</span>
            <select ref={select} aria-label={*label} title={*summary} data-value={current} {onchange}>{ options.clone() }</select>
        </label>
    }
}
