//! Loads the part of the program that the first screen does without (see `crates/split`).
//!
//! The first sign of a user starts the download. If its code is called before it has arrived, the
//! call waits for it, so that neither the page API nor the state has a "still loading" case.

use std::cell::{Cell, RefCell};

use gloo::events::EventListener;
use gloo::utils::{document_element, window};
use js_sys::{Object, Reflect, Uint8Array, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{XmlHttpRequest, XmlHttpRequestResponseType};

const RETRY: &str = "Corescope could not download the rest of its program. \
                     Check the connection, then press OK to try again.";

thread_local! {
    static LOADED: Cell<bool> = const { Cell::new(false) };
    static EARLY: RefCell<Option<XmlHttpRequest>> = const { RefCell::new(None) };
}

pub(crate) fn fetch_when_wanted() {
    for sign in ["pointermove", "pointerdown", "keydown", "focusin", "dragenter"] {
        EventListener::once(&window(), sign, |_| drop(fetch_early())).forget();
    }
}

fn request(in_background: bool) -> Result<XmlHttpRequest, JsValue> {
    // A debug build is not split, and has no such address.
    let address = document_element().get_attribute("data-rest").ok_or(JsValue::NULL)?;
    let request = XmlHttpRequest::new()?;
    request.open_with_async("GET", &address, in_background)?;
    Ok(request)
}

/// A failure here is left for `need_rest` to meet and report.
fn fetch_early() -> Result<(), JsValue> {
    if LOADED.get() || EARLY.with_borrow(Option::is_some) {
        return Ok(());
    }
    let request = request(true)?;
    request.set_response_type(XmlHttpRequestResponseType::Arraybuffer);
    let done = request.clone();
    EventListener::once(&request, "load", move |_| {
        done.response().and_then(|bytes| link(&bytes)).ok();
    })
    .forget();
    EARLY.set(Some(request.clone()));
    request.send()
}

fn fetch_now() -> Result<(), JsValue> {
    EARLY.take().map_or(Ok(()), |early| early.abort())?;
    let request = request(false)?;
    // A request that blocks can only give text. In this charset, a character's low byte is the byte.
    request.override_mime_type("text/plain; charset=x-user-defined")?;
    request.send()?;
    let text = request.response_text()?.unwrap_or_default();
    let bytes: Vec<u8> = text.chars().map(|character| character as u8).collect();
    link(&Uint8Array::from(&bytes[..]))
}

fn link(bytes: &JsValue) -> Result<(), JsValue> {
    let imports = Object::new();
    Reflect::set(&imports, &"first".into(), &wasm_bindgen::exports())?;
    WebAssembly::Instance::new(&WebAssembly::Module::new(bytes)?, &imports)?;
    LOADED.set(true);
    Ok(())
}

/// Every call into the rest is preceded by one to this.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is pub")]
pub fn need_rest() {
    while !LOADED.get() && fetch_now().is_err() {
        if window().confirm_with_message(RETRY) != Ok(true) {
            crate::rescue::give_up("The rest of the program could not be downloaded.");
        }
    }
}
