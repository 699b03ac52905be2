//! One component a file.

mod chain_of_runs;
mod chart;
mod checks;
mod coach;
mod compare;
mod conflicts;
mod cores;
mod course;
mod dialogs;
mod dropdown;
mod examples;
mod field;
mod glossed;
mod grid;
mod grid_table;
mod header;
mod help;
mod icons;
mod ledger;
mod legend;
mod lies;
mod matrix;
mod messages;
mod node_menu;
mod panel;
mod pseudocode;
mod puzzle;
mod search;
mod select;
mod settings;
mod sharing;
mod toolbar;
mod transport;
mod why_not;

use web_sys::{HtmlDialogElement, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::store::Ui;
pub(crate) use chain_of_runs::ChainOfRuns;
pub(crate) use checks::checks;
pub(crate) use coach::Coach;
pub(crate) use cores::cores;
pub(crate) use dialogs::Dialogs;
pub(crate) use grid::Grid;
pub(crate) use grid_table::grid_table;
pub(crate) use header::Header;
pub(crate) use ledger::ledger;
pub(crate) use legend::legend;
pub(crate) use node_menu::NodeMenu;
pub(crate) use panel::panel;
pub(crate) use puzzle::{PuzzleStage, puzzle_panel};
pub(crate) use toolbar::toolbar;
pub(crate) use transport::transport;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub ui: Ui,
}

/// The text of the input or select that `event` came from.
fn value_of(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// ARIA states are words, not flags.
fn aria(state: bool) -> &'static str {
    if state { "true" } else { "false" }
}

fn button(label: impl Into<AttrValue>, class: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label.into() }</button> }
}

fn menu_item(title: &'static str, blurb: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="item" {onclick}>{ title }<small>{ blurb }</small></button> }
}

/// A small button that is on or off.
fn chip(label: String, name: String, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="chip" aria-label={name} aria-pressed={aria(pressed)} {onclick}>{ label }</button> }
}

fn checkbox(label: &'static str, checked: bool, onchange: Callback<Event>) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{ label }</label> }
}

/// Opens and closes a `<dialog>` as `open` changes.
#[hook]
fn use_dialog(open: bool) -> NodeRef {
    let dialog = use_node_ref();
    use_effect_with((dialog.clone(), open), |(dialog, open)| {
        match dialog.cast::<HtmlDialogElement>() {
            Some(dialog) if *open => drop(dialog.show_modal()),
            Some(dialog) => dialog.close(),
            None => {}
        }
    });
    dialog
}

/// Moves the focus to the first match of `selector` inside `within`.
fn focus(within: &NodeRef, selector: &str) {
    let found = within.cast::<HtmlElement>().and_then(|root| root.query_selector(selector).ok()?);
    if let Some(element) = found {
        wasm_bindgen::JsCast::unchecked_into::<HtmlElement>(element).focus().ok();
    }
}
