//! Files coming in: by picker, drop and paste.

use corescope_course::Opened;
use corescope_formats::{FileError, MAX_FILE_BYTES};
use corescope_model::notation::{quote, shorten};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Event, FileList};

use super::events::on;
use super::keys::is_typing;
use crate::state::Action;
use crate::store::Store;

fn open(store: &Store, source: &str, opened: Result<Opened, impl std::fmt::Display>) {
    store.dispatch(match opened {
        Ok(link) => Action::opening(link),
        Err(error) => Action::problem(format!("Could not open {source}: {error}")),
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
        Ok(bytes) => open(&store, &name, Opened::from_bytes(&bytes)),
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
            open(store, source, Opened::from_bytes(text.as_bytes()))
        }
        _ => {}
    }
}

pub(crate) fn accept_drop_and_paste(store: &Store) {
    let listen = |name: &'static str, handle: fn(&Store, &Event)| {
        let store = store.clone();
        on(&window(), name, move |event| handle(&store, event));
    };
    listen("dragover", |_, event| event.prevent_default());
    listen("drop", |store, event| {
        event.prevent_default();
        receive(store, event.unchecked_ref::<DragEvent>().data_transfer(), "the dropped text");
    });
    listen("paste", |store, event| {
        if !is_typing(event) {
            let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
            receive(store, data, "the pasted text");
        }
    });
}
