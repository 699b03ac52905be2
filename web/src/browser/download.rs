//! Handing a file to the user.

use corescope_formats::{Document, ToJson};
use corescope_scene::{Format, Layout};
use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement};

use crate::state::{Open, State};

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

pub(crate) fn json(document: &Document) {
    json_text(document.title(), &document.to_json());
}

pub(crate) fn json_text(title: &str, text: &str) {
    save(&file_name(title, "json"), &address(text, "application/json"));
}

/// The name of the file, and an address at which what is on the screen can be read.
fn exported(state: &State, format: &Format, extension: &str) -> Option<(String, String)> {
    let text = match &state.open {
        Open::Run(open) => {
            format.of_run(&state.frame(open, Layout::for_export(open.run(), open.selected)))
        }
        Open::Puzzle(open) => format.of_puzzle(&open.puzzle, open.exhibit.step)?,
    };
    Some((file_name(state.open.document().title(), extension), address(&text, format.media_type)))
}

pub(crate) fn export(state: &State, format: &Format) {
    if let Some((name, address)) = exported(state, format, format.extension) {
        save(&name, &address);
    }
}

/// The browser turns the SVG into pixels.
pub(crate) fn png(state: &State) {
    let (Some((name, address)), Some(image)) =
        (exported(state, &Format::SVG, "png"), element::<HtmlImageElement>("img"))
    else {
        return;
    };
    let loaded = image.clone();
    EventListener::once(&image, "load", move |_| {
        rasterised(&loaded).iter().for_each(|png| save(&name, png))
    })
    .forget();
    image.set_src(&address);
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
