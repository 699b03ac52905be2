//! Makes a click do what its user meant, even if the page changes under the pointer.
//!
//! The second click of a double click often lands on something that the first has put there, so it
//! is dropped. And a press on a button can move that button, by committing a text box, so the click
//! goes to the button that was pressed.

use std::cell::RefCell;
use std::rc::Rc;

use corescope_scene::Point;
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, MouseEvent, PointerEvent};

/// The buttons that people press many times in a row, to do the same again.
const REPEATING: &str = ".stepper button, .history button, :is(.transport, .matrix) .square";
/// Not every browser counts taps. Two are a double tap if they come within this time and distance.
const DOUBLE_TAP_MS: f64 = 350.0;
const DOUBLE_TAP_PIXELS: f64 = 24.0;
/// A pointer that moves further than this has left its button on purpose.
const SLOP: f64 = 8.0;

#[derive(Default)]
struct Press {
    button: Option<HtmlElement>,
    at: Point,
    time: f64,
    /// Whether it is on the same repeating button as the press before.
    repeats: bool,
    is_second: bool,
}

impl Press {
    fn then(&self, event: &MouseEvent) -> Self {
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let button = target.and_then(|it| it.closest("button").ok()?).map(JsCast::unchecked_into);
        let (at, time) = (position(event), event.time_stamp());
        let is_second = event.unchecked_ref::<PointerEvent>().pointer_type() == "touch"
            && self.button.is_some()
            && time - self.time < DOUBLE_TAP_MS
            && at.distance(self.at) < DOUBLE_TAP_PIXELS;
        let repeats = button == self.button
            && self.button.as_ref().is_some_and(|it| it.matches(REPEATING) == Ok(true));
        Self { button, at, time, repeats, is_second }
    }

    fn is_stray(&self) -> bool {
        self.is_second && !self.repeats
    }

    /// The button that was pressed, if it has moved away from a pointer that has not.
    fn escaped_button(&self, click: &MouseEvent) -> Option<HtmlElement> {
        let target = click.target().and_then(|target| target.dyn_into().ok());
        let has_stayed = position(click).distance(self.at) < SLOP;
        self.button
            .clone()
            .filter(|it| has_stayed && it.is_connected() && !it.contains(target.as_ref()))
    }
}

fn position(event: &MouseEvent) -> Point {
    Point::new(event.client_x().into(), event.client_y().into())
}

pub(crate) fn guard() {
    let press = Rc::<RefCell<Press>>::default();
    let capture = |name: &'static str, handle: fn(&RefCell<Press>, &MouseEvent)| {
        let press = press.clone();
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        let listener = move |event: &web_sys::Event| handle(&press, event.unchecked_ref());
        EventListener::new_with_options(&window(), name, options, listener).forget();
    };
    capture("pointerdown", |press, event| drop(press.replace_with(|last| last.then(event))));
    capture("mousedown", |press, event| press.borrow_mut().is_second |= event.detail() > 1);
    // The grid acts on the release, unless that has been prevented.
    capture("pointerup", |press, event| {
        if press.borrow().is_stray() {
            event.prevent_default();
        }
    });
    capture("click", |press, event| {
        // A key or a script has made this one.
        if event.detail() == 0 {
            return;
        }
        let (is_stray, escaped) = (press.borrow().is_stray(), press.borrow().escaped_button(event));
        if is_stray || escaped.is_some() {
            event.prevent_default();
            event.stop_propagation();
        }
        if let Some(button) = escaped.filter(|_| !is_stray) {
            // Later, since this listener would hear that click while it is still running.
            Timeout::new(0, move || button.click()).forget();
        }
    });
}
