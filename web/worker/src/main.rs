//! The web worker: reads each request, and posts its replies.

use corescope_python::{BOOT, Interpreter, Side, Stop, modules};
use corescope_worker::{MISMATCH, Reply, Request, Searcher, answer_in_python};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

// Only the sandbox has these. They are in web/python/inside.js.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = installDriver)]
    fn install_driver(boot: &str, modules: &str) -> Result<(), JsValue>;

    #[wasm_bindgen(js_name = askPython)]
    fn ask_python(is_for_rules: bool, request: &str) -> String;
}

/// If Pyodide crashes, so does the worker, and the page starts another.
struct Pyodide;

impl Interpreter for Pyodide {
    fn exchange(&mut self, side: Side, request: &str) -> Result<String, Stop> {
        Ok(ask_python(side == Side::Rules, request))
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    let message = serde_wasm_bindgen::to_value(reply).expect("a reply is plain data");
    scope().post_message(&message).ok();
}

fn main() {
    let mut searcher = Searcher::default();
    let has_python = install_driver(BOOT, &modules()).is_ok();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let progress = &mut |share| send(&Reply::Progress(share));
        send(&match serde_wasm_bindgen::from_value::<Request>(event.data()) {
            Ok(request) if has_python => answer_in_python(&mut Pyodide, request, progress),
            Ok(request) => searcher.answer(request, progress),
            Err(_) => Reply::Failed(MISMATCH.into()),
        });
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}
