//! The loop of a web worker: it reads each request, and posts its replies.

use corescope_model::Progress;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::messages::{MISMATCH, Reply, Request};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    let message = serde_wasm_bindgen::to_value(reply).expect("a reply is plain data");
    scope().post_message(&message).ok();
}

/// Has `answer` answer every request from now on, and tells the page that the worker is ready.
pub fn serve(mut answer: impl FnMut(Request, Progress) -> Reply + 'static) {
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        send(&match serde_wasm_bindgen::from_value::<Request>(event.data()) {
            Ok(request) => answer(request, &mut |share| send(&Reply::Progress(share))),
            Err(_) => Reply::Failed(MISMATCH.into()),
        });
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}
