//! Runs in and out: download, picker, drop and paste.

use corescope_engine::notation::{quote, shorten};
use corescope_engine::{Document, FileError, MAX_FILE_BYTES};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, FileList, HtmlAnchorElement};

use crate::keys::is_typing;
use crate::state::{Action, Notice};
use crate::store::Store;

pub(crate) fn export(run: &Document) {
    let words = run.title().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem = words.take(10).collect::<Vec<_>>().join("-").to_lowercase();
    let name = format!("{}.json", if stem.is_empty() { "run" } else { &stem });
    let url =
        ObjectUrl::from(Blob::new_with_options(run.to_json().as_str(), Some("application/json")));
    let Ok(link) = document().create_element("a") else { return };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&url);
    link.set_download(&name);
    link.click();
    // The browser reads the address some time after the click.
    Timeout::new(60_000, move || drop(url)).forget();
}

fn open(store: &Store, source: &str, run: Result<Document, impl std::fmt::Display>) {
    store.dispatch(match run {
        Ok(run) => Action::Open(run),
        Err(error) => Action::Notify(Notice::problem(format!("Could not open {source}: {error}"))),
    });
}

pub(crate) fn import(store: &Store, files: &FileList) {
    let Some(file) = files.get(0) else { return };
    if files.length() > 1 {
        return open(store, "the files", Err("the page shows one run at a time"));
    }
    let name = quote(&file.name());
    if file.size() > MAX_FILE_BYTES as f64 {
        return open(store, &name, Err(FileError::too_large()));
    }
    let store = store.clone();
    let reader = gloo::file::callbacks::read_as_bytes(&file.into(), move |bytes| match bytes {
        Ok(bytes) => open(&store, &name, Document::from_json(&bytes)),
        Err(error) => open(&store, &name, Err(shorten(&error.to_string(), 120))),
    });
    // Dropping the reader would cancel the read.
    std::mem::forget(reader);
}

fn receive(store: &Store, data: Option<DataTransfer>, source: &str) {
    let Some(data) = data else { return };
    match (data.files().filter(|files| files.length() > 0), data.get_data("text/plain")) {
        (Some(files), _) => import(store, &files),
        (None, Ok(text)) if !text.is_empty() => {
            open(store, source, Document::from_json(text.as_bytes()))
        }
        _ => {}
    }
}

pub(crate) fn accept_drop_and_paste(store: &Store) {
    let listen = |name: &'static str, handle: fn(&Store, &Event)| {
        let (store, options) = (store.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(&window(), name, options, move |event| {
            handle(&store, event)
        })
        .forget();
    };
    listen("dragover", |_, event| event.prevent_default());
    listen("drop", |store, event| {
        event.prevent_default();
        receive(store, event.unchecked_ref::<DragEvent>().data_transfer(), "the dropped text");
    });
    listen("paste", |store, event| {
        if !is_typing(event) {
            receive(
                store,
                event.unchecked_ref::<ClipboardEvent>().clipboard_data(),
                "the pasted text",
            );
        }
    });
}
