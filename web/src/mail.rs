//! What the page and its worker say to each other.

use corescope_formats::Place;
use corescope_scene::exhibit::Exhibit;
use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_sys::MessageEvent;

use crate::angle::Angle;
use crate::job::{Reply, Request};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Order {
    Job(Request),
    Exhibit { file: String, step: usize, size: (i32, i32) },
    Course,
    Export(Print),
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Form {
    Svg,
    Png,
    Tikz,
    Csv,
    Shiviz,
}

/// What is on the screen, to be written out in some form.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Print {
    pub form: Form,
    pub file: String,
    pub place: Place,
    pub beat: usize,
    pub angle: Angle,
    /// The file of the run that it is compared with.
    pub rival: Option<String>,
    pub clean_rounds: bool,
    pub discreet: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Answer {
    /// An order sent before this would be lost.
    Ready,
    Job(Reply),
    Exhibit(Box<Exhibit>),
    /// The files of the lessons, and of the exercises.
    Course(Vec<String>, Vec<String>),
    Text(String),
    Failed(String),
}

pub(crate) fn seal(letter: &impl Serialize) -> JsValue {
    Uint8Array::from(&postcard::to_allocvec(letter).unwrap_or_default()[..]).into()
}

pub(crate) fn unseal<T: DeserializeOwned>(event: &MessageEvent) -> Option<T> {
    postcard::from_bytes(&Uint8Array::new(&event.data()).to_vec()).ok()
}

pub(crate) const MISMATCH: &str = "the page and its worker are from different releases; reload";
