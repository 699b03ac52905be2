//! The web worker: answers one long question away from the page's thread.

use corescope_explore::job::{Reply, Request};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn send(reply: &Reply) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    if let Ok(message) = serde_wasm_bindgen::to_value(reply) {
        scope.post_message(&message).ok();
    }
}

fn main() {
    let answer = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        send(&match serde_wasm_bindgen::from_value::<Request>(event.data()) {
            Ok(request) => request.answer(&mut |share| send(&Reply::Progress(share))),
            Err(_) => {
                Reply::Refused("the page and its worker are from different releases; reload".into())
            }
        });
    });
    js_sys::global()
        .unchecked_into::<DedicatedWorkerGlobalScope>()
        .set_onmessage(Some(answer.into_js_value().unchecked_ref()));
    // A request sent before this point would have been lost.
    send(&Reply::Ready);
}
