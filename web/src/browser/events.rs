//! Listening to the browser.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, EventTarget, ResizeObserver};

/// For as long as the page lasts. `handle` may prevent the event's default.
pub(crate) fn on(target: &EventTarget, name: &'static str, handle: impl FnMut(&Event) + 'static) {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, handle).forget();
}

/// Calls `resized` soon, and then at each change of size, until the result is called.
pub(crate) fn on_resize<F: FnMut() + 'static>(
    element: Option<Element>,
    resized: F,
) -> impl FnOnce() + use<F> {
    let resized = Closure::<dyn FnMut()>::new(resized);
    let observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok();
    observer.iter().zip(&element).for_each(|(observer, element)| observer.observe(element));
    move || {
        observer.iter().for_each(ResizeObserver::disconnect);
        drop(resized);
    }
}
