//! The web worker: reads each request, and posts its replies.

use corescope_worker::{MISMATCH, Reply, Searcher};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    let message = serde_wasm_bindgen::to_value(reply).expect("a reply is plain data");
    scope().post_message(&message).ok();
}

fn main() {
    let mut searcher = Searcher::default();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        send(&match serde_wasm_bindgen::from_value(event.data()) {
            Ok(request) => searcher.answer(request, &mut |share| send(&Reply::Progress(share))),
            Err(_) => Reply::Failed(MISMATCH.into()),
        });
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}
