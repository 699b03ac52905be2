//! If the page ever breaks, the user can still download the run. Yew may be past help by then, so
//! the message is part of index.html.

use std::cell::OnceCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{document, window};
use js_sys::Reflect;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlDialogElement};

use crate::store::Store;
use crate::{download, storage};

pub(crate) struct Rescue(Rc<OnceCell<Store>>);

impl Rescue {
    pub(crate) fn watch(self, store: &Store) {
        self.0.set(store.clone()).ok();
    }
}

/// Errors of extensions and of embedding pages are not ours.
fn is_ours(event: &Event) -> bool {
    let stack = |key: &str| {
        Reflect::get(&Reflect::get(event, &key.into()).ok()?, &"stack".into()).ok()?.as_string()
    };
    stack("error").or(stack("reason")).is_some_and(|stack| stack.contains("wasm"))
}

pub(crate) fn install() -> Rescue {
    let store: Rc<OnceCell<Store>> = Rc::default();
    let Some(dialog) = document().get_element_by_id("rescue") else { return Rescue(store) };
    for name in ["error", "unhandledrejection"] {
        let (dialog, store): (HtmlDialogElement, _) =
            (dialog.clone().unchecked_into(), store.clone());
        let show = move |event: &Event| {
            if !is_ours(event) {
                return;
            }
            // A saved run that breaks the start would break every later one.
            if store.get().is_none() {
                storage::set_aside();
            }
            dialog.show_modal().ok();
        };
        EventListener::new(&window(), name, show).forget();
    }
    if let Ok(Some(button)) = dialog.query_selector("button") {
        let store = store.clone();
        let save = move |_: &Event| match store.get() {
            Some(store) => download::json(&store.state().document()),
            None => download::json_text("", &storage::get(storage::UNREADABLE).unwrap_or_default()),
        };
        EventListener::new(&button, "click", save).forget();
    }
    Rescue(store)
}
