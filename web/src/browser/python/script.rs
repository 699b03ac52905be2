//! Loads the script that has the editor and starts the sandbox.

use gloo::utils::{document, head, window};
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{HtmlElement, RequestCache, RequestInit, Response};

use crate::browser::loading::address_of;
use crate::state::Status;

pub(super) const UNFETCHED: Status =
    Status::Failed("Python could not be downloaded. Check your connection.");

pub(super) async fn load() -> Result<(), Status> {
    let address = address_of("python");
    if address.is_empty() {
        return Err(Status::LeftOut);
    }
    // A script's own error would not tell a missing file from a lost connection.
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    let response = JsFuture::from(window().fetch_with_str_and_init(&address, &options)).await;
    let response: Response = response.map_err(|_| UNFETCHED)?.unchecked_into();
    // Trunk's server answers for a missing file with the page itself.
    let is_page =
        response.headers().get("content-type").ok().flatten().is_some_and(|it| it.contains("html"));
    if response.status() == 404 || (response.ok() && is_page) {
        return Err(Status::LeftOut);
    }
    run(&address).await.map_err(|_| UNFETCHED)
}

async fn run(address: &str) -> Result<(), JsValue> {
    let script: HtmlElement = document().create_element("script")?.unchecked_into();
    let loaded = Promise::new(&mut |resolve, reject| {
        script.set_onload(Some(&resolve));
        script.set_onerror(Some(&reject));
    });
    script.set_attribute("src", address)?;
    head().append_child(&script)?;
    JsFuture::from(loaded).await.map(drop)
}
