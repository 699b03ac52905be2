//! The functions of web/python/page.js. They exist once `script::load` has succeeded.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = corescopePython)]
extern "C" {
    #[wasm_bindgen(js_name = createEditor)]
    pub(crate) fn create_editor(parent: &web_sys::Node, on_change: &JsValue) -> Editor;

    #[wasm_bindgen(js_name = createSandbox)]
    pub(super) fn create_sandbox(
        on_progress: &JsValue,
        on_reply: &JsValue,
        on_end: &JsValue,
    ) -> Sandbox;
}

#[wasm_bindgen]
extern "C" {
    pub(crate) type Editor;

    #[wasm_bindgen(method)]
    pub(crate) fn show(this: &Editor, id: &str, source: &str);

    #[wasm_bindgen(method)]
    pub(crate) fn blame(this: &Editor, line: Option<u32>);

    #[wasm_bindgen(method)]
    pub(crate) fn destroy(this: &Editor);

    pub(super) type Sandbox;

    #[wasm_bindgen(method)]
    pub(super) fn post(this: &Sandbox, request: &JsValue);

    #[wasm_bindgen(method)]
    pub(super) fn close(this: &Sandbox);
}
