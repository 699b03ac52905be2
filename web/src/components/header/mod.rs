//! The run's name and settings, and the ways to open and save one.

mod examples;
mod settings;
mod sharing;

use yew::prelude::*;

use super::controls::icons::{CLOSE, HELP, THEME, icon_button};
use super::controls::{Dropdown, Field, Picker, button};
use super::header::examples::Examples;
use super::header::settings::settings;
use super::header::sharing::{Share, exports};
use crate::browser::{address, theme};
use crate::state::{Action, Dialog};
use crate::store::{Props, Ui};

/// All that a presentation shows of the header.
fn title_bar(ui: &Ui) -> Html {
    let document = ui.open.document();
    html! {
        <header>
            <h1>{ if document.title().is_empty() { "Corescope" } else { document.title() } }</h1>
            { settings(ui) }
            { icon_button(CLOSE, "End the presentation", true, ui.on(Action::Present(false))) }
        </header>
    }
}

#[function_component]
pub(crate) fn Header(Props { ui }: &Props) -> Html {
    if ui.screen.presenting {
        return title_bar(ui);
    }
    let store = ui.store.clone();
    let full_window = move |event: MouseEvent| {
        event.prevent_default();
        address::open_in_new_tab(&store);
    };
    html! {
        <header>
            <div class="name">
                <div class="row">
                    <h1 translate="no">{ "Corescope" }</h1>
                    <button type="button" class="mine" onclick={ui.on(Action::Dialog(Some(Dialog::MyRuns)))}>{ "My runs" }</button>
                </div>
                <div class="row">
                    <Field class="title" label="Title of the run" placeholder="Untitled run" value={ui.open.document().title().to_owned()}
                        commit={ui.with(Action::Title)} />
                    if ui.mine.obstacle.is_some() { <em class="unsaved">{ "not saved" }</em> }
                    else if ui.is_edited_example() { <em>{ "edited" }</em> }
                </div>
            </div>
            { settings(ui) }
            if ui.screen.embedded { <a href={address::share(&ui.link()).ok()} target="_blank" onclick={full_window}>{ "Open in a full window" }</a> }
            <div class="files">
                { button("Lessons", if ui.is_welcoming() { "" } else { "primary" }, ui.on(Action::Dialog(Some(Dialog::Course)))) }
                <Dropdown label="Examples"><Examples ui={ui.clone()} /></Dropdown>
                <Picker label="Open" store={ui.store.clone()} />
                <Dropdown label="Export">{ exports(ui) }</Dropdown>
                <Dropdown label="Share"><Share ui={ui.clone()} /></Dropdown>
            </div>
            <div class="extras">
                { icon_button(THEME, "Switch between light and dark", true, Callback::from(|_| theme::toggle())) }
                { icon_button(HELP, "Help", true, ui.on(Action::Dialog(Some(Dialog::Help)))) }
            </div>
        </header>
    }
}
