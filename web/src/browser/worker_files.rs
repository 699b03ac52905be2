//! The worker's two files, kept in memory. With them a worker can be started at any later time, also
//! offline or after the site has been replaced.

use gloo::file::{Blob, ObjectUrl};
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{RequestCache, RequestInit, Response, Worker};

use super::loading::address_of;

/// Follows wasm-bindgen's script. The first message to the worker is its module.
const START: &str = "onmessage = ({ data }) => wasm_bindgen.initSync({ module: data });";

pub(super) struct WorkerFiles {
    script: ObjectUrl,
    module: JsValue,
}

impl WorkerFiles {
    pub(super) async fn fetch() -> Result<Self, JsValue> {
        let (script, module) = (request("worker-script"), request("worker-module"));
        let script = JsFuture::from(response(script).await?.text()?).await?;
        let module = JsFuture::from(response(module).await?.array_buffer()?).await?;
        let script = format!("{}\n{START}", script.as_string().unwrap_or_default());
        Ok(Self {
            script: Blob::new_with_options(&*script, Some("text/javascript")).into(),
            module,
        })
    }

    pub(super) fn start(&self) -> Result<Worker, JsValue> {
        let worker = Worker::new(&self.script)?;
        worker.post_message(&self.module)?;
        Ok(worker)
    }
}

fn request(part: &str) -> JsFuture {
    let options = RequestInit::new();
    // Their names are the same in every release, so a cached copy may be of an older one.
    options.set_cache(RequestCache::NoCache);
    window().fetch_with_str_and_init(&address_of(part), &options).into()
}

async fn response(request: JsFuture) -> Result<Response, JsValue> {
    let response: Response = request.await?.unchecked_into();
    if response.ok() { Ok(response) } else { Err(response.status().into()) }
}
