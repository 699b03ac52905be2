//! Handing a file to the user.

use corescope_formats::{BYTE_ORDER_MARK, ToJson};
use corescope_scene::{Format, Layout};
use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement};

use super::frame;
use crate::state::{Action, Handover, Open, State};
use crate::store::Store;

const JSON: &str = "application/json";

/// A PNG has this many pixels to each of the picture's, so that it prints well.
const DENSITY: u32 = 2;

fn element<T: JsCast>(tag: &str) -> Option<T> {
    Some(document().create_element(tag).ok()?.unchecked_into())
}

fn file_name(title: &str, extension: &str) -> String {
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem = words.take(10).collect::<Vec<_>>().join("-").to_lowercase();
    format!("{}.{extension}", if stem.is_empty() { "run" } else { &stem })
}

fn address(text: &str, kind: &str) -> String {
    let url = ObjectUrl::from(Blob::new_with_options(text, Some(kind)));
    let address = url.to_string();
    // The browser reads the address some time after the click.
    Timeout::new(60_000, move || drop(url)).forget();
    address
}

fn save(name: &str, address: &str) {
    let Some(link) = element::<HtmlAnchorElement>("a") else { return };
    link.set_href(address);
    link.set_download(name);
    link.click();
}

/// A frame that may not download is not told so. There the text is put on the screen as well.
fn hand_over(store: &Store, name: String, text: String, kind: &str) {
    let mark = if kind == Format::CSV.media_type { BYTE_ORDER_MARK } else { "" };
    save(&name, &address(&format!("{mark}{text}"), kind));
    if frame::is_framed() {
        store.dispatch(Action::handing_over(Handover::File { name, text }));
    }
}

pub(crate) fn json(store: &Store) {
    let document = store.state().open.document();
    hand_over(store, file_name(document.title(), "json"), document.to_json(), JSON);
}

pub(crate) fn python(store: &Store) {
    let state = store.state();
    if let Some(program) = state.program() {
        let name = file_name(state.open.document().title(), "py");
        hand_over(store, name, format!("{}\n", program.source()), "text/x-python");
    }
}

pub(crate) fn backup(store: &Store) {
    hand_over(store, "corescope-backup.json".into(), store.state().backup().to_json(), JSON);
}

/// For when the page has broken before it had a state.
pub(crate) fn rescued(text: &str) {
    save("run.json", &address(text, JSON));
}

/// The name and the text of a file with what is on the screen.
fn exported(state: &State, format: &Format, extension: &str) -> Option<(String, String)> {
    let text = match &state.open {
        Open::Run(open) => {
            let map =
                open.tab.map().and_then(|map| format.of_map(map.as_ref().ok()?, &open.run().title));
            map.unwrap_or_else(|| {
                format.of_run(&state.frame(open, Layout::for_export(open.run(), open.selected)))
            })
        }
        Open::Puzzle(open) => format.of_puzzle(&open.puzzle, open.slide.step)?,
    };
    Some((file_name(state.open.document().title(), extension), text))
}

pub(crate) fn export(store: &Store, format: &Format) {
    if let Some((name, text)) = exported(&store.state(), format, format.extension) {
        hand_over(store, name, text, format.media_type);
    }
}

/// The browser turns the SVG into pixels.
pub(crate) fn png(store: &Store) {
    let (Some((name, svg)), Some(image)) =
        (exported(&store.state(), &Format::SVG, "png"), element::<HtmlImageElement>("img"))
    else {
        return;
    };
    let (loaded, store) = (image.clone(), store.clone());
    let finish = move |_: &_| {
        let Some(address) = rasterised(&loaded) else {
            let message = "This browser would not make a PNG here. Export the picture as SVG.";
            return store.dispatch(Action::problem(message.into()));
        };
        save(&name, &address);
        if frame::is_framed() {
            store.dispatch(Action::handing_over(Handover::Picture { address }));
        }
    };
    EventListener::once(&image, "load", finish).forget();
    // A page with no origin may not read the pixels of a blob, even its own.
    image.set_src(&format!(
        "data:{},{}",
        Format::SVG.media_type,
        js_sys::encode_uri_component(&svg)
    ));
}

fn rasterised(image: &HtmlImageElement) -> Option<String> {
    let canvas: HtmlCanvasElement = element("canvas")?;
    canvas.set_width(image.natural_width() * DENSITY);
    canvas.set_height(image.natural_height() * DENSITY);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let (width, height) = (canvas.width().into(), canvas.height().into());
    context.draw_image_with_html_image_element_and_dw_and_dh(image, 0., 0., width, height).ok()?;
    canvas.to_data_url().ok()
}
