//! Light or dark: the system's choice, until the user makes one.

use gloo::utils::{document_element, window};

use super::events::on;
use super::storage;

const KEY: &str = "corescope:theme";

pub(crate) fn start() {
    let Ok(Some(system)) = window().match_media("(prefers-color-scheme: dark)") else { return };
    let follow = {
        let system = system.clone();
        move || set(storage::get(KEY).map_or(system.matches(), |theme| theme == "dark"))
    };
    follow();
    on(&system, "change", move |_| follow());
}

pub(crate) fn current() -> String {
    document_element().get_attribute("data-theme").unwrap_or_default()
}

pub(crate) fn toggle() {
    set(current() != "dark");
    storage::set(KEY, &current());
}

/// The event that tells the canvas to take new colours.
pub(crate) const CHANGED: &str = "corescope-theme";

fn set(dark: bool) {
    document_element().set_attribute("data-theme", if dark { "dark" } else { "light" }).ok();
    if let Ok(event) = web_sys::Event::new(CHANGED) {
        window().dispatch_event(&event).ok();
    }
}
