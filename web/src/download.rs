//! Handing a file to the user.

use corescope_formats::{Document, ToJson};
use gloo::events::EventListener;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement, HtmlImageElement};

use crate::mail::Form;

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

pub(crate) fn printed(title: &str, form: Form, text: &str) {
    let (extension, kind) = match form {
        Form::Svg => ("svg", "image/svg+xml"),
        Form::Png => ("png", "image/svg+xml"),
        Form::Tikz => ("tex", "application/x-tex"),
        Form::Csv => ("csv", "text/csv"),
        Form::Shiviz => ("log", "text/plain"),
    };
    let (name, address) = (file_name(title, extension), address(text, kind));
    let Some(image) = element::<HtmlImageElement>("img").filter(|_| form == Form::Png) else {
        return save(&name, &address);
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
    context
        .draw_image_with_html_image_element_and_dw_and_dh(
            image,
            0.0,
            0.0,
            canvas.width().into(),
            canvas.height().into(),
        )
        .ok()?;
    canvas.to_data_url().ok()
}
