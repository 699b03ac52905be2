//! The run's name and settings, and the ways to open and save one.

mod examples;
mod settings;
mod sharing;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::icons::{HELP, THEME, icon_button};
use super::controls::{Dropdown, Field, button};
use super::header::examples::Examples;
use super::header::settings::settings;
use super::header::sharing::{Share, exports};
use crate::browser::{address, files, theme};
use crate::state::{Action, Dialog};
use crate::store::Props;

#[function_component]
pub(crate) fn Header(Props { ui }: &Props) -> Html {
    let picker = use_node_ref();
    let choose = {
        let picker = picker.clone();
        Callback::from(move |_| {
            picker.cast::<HtmlInputElement>().iter().for_each(|input| input.click())
        })
    };
    let store = ui.store.clone();
    let chosen = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().iter().for_each(|list| files::import(&store, list));
        // Otherwise the same file, mended, could not be chosen again.
        input.set_value("");
    };
    html! {
        <header>
            <div class="name">
                <h1>{ "Corescope" }</h1>
                <Field class="title" label="Title of the run" placeholder="Untitled run" value={ui.open.document().title().to_owned()}
                    commit={ui.with(Action::Title)} />
            </div>
            if ui.screen.embedded { <a href={address::share(ui).ok()} target="_blank">{ "Open in a full window" }</a> }
            { settings(ui) }
            <div class="files">
                { button("Lessons", "primary", ui.on(Action::Dialog(Some(Dialog::Course)))) }
                <Dropdown label="Examples"><Examples ui={ui.clone()} /></Dropdown>
                { button("Open", "", choose) }
                <input type="file" accept=".json,.txt,application/json" hidden=true ref={picker} onchange={chosen} />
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
