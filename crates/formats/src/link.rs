//! Share links. The fragment of the address is `v=1&at=4,5&run=…`, and holds files deflated.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use corescope_model::notation::quote;
use corescope_model::{MAX_PROCESSES, MAX_ROUNDS, Process, Time};
use itertools::Itertools;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::document::{Document, Place};
use crate::error::FileError;
use crate::file::{FromJson, ToJson};
use crate::json::{decode, without_spaces};

const VERSION: u32 = 1;
/// The most that a file in a link may inflate to.
const MAX_BYTES: usize = 8 << 20;
const ASK_AGAIN: &str = "copy the whole link again, or ask for the file";

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub document: Document,
    pub place: Option<Place>,
    /// The open tab of the side panel.
    pub tab: Option<String>,
    /// The ids of a lesson and of its step. An older link has their numbers.
    pub lesson: Option<(String, String)>,
    /// The text of an exercise file.
    pub exercise: Option<String>,
}

impl Link {
    pub fn to(document: Document) -> Self {
        Self { document, place: None, tab: None, lesson: None, exercise: None }
    }

    /// The run comes last and has a checksum, so that no cut goes unnoticed.
    pub fn fragment(&self) -> Result<String, FileError> {
        let fields = [
            ("v", Some(VERSION.to_string())),
            ("at", self.place.map(|at| format!("{},{}", at.process.number(), at.time.0))),
            ("tab", self.tab.clone()),
            ("lesson", self.lesson.as_ref().map(|(lesson, step)| format!("{lesson},{step}"))),
            ("exercise", self.exercise.as_deref().map(pack).transpose()?),
            ("run", Some(pack(&self.document.to_json())?)),
        ];
        let mut fields =
            fields.iter().filter_map(|(key, value)| Some(format!("{key}={}", value.as_ref()?)));
        Ok(fields.join("&"))
    }

    /// Reads a whole address, or just its fragment.
    pub fn parse(address: &str) -> Result<Self, FileError> {
        if address.len() > MAX_BYTES {
            return Err(too_large());
        }
        // Mail and chat programs wrap long lines, escape signs and keep the sentence's full stop.
        let mut text = address.split_once('#').map_or(address, |parts| parts.1).to_owned();
        for (escaped, plain) in
            [("&amp;", "&"), ("%26", "&"), ("%3D", "="), ("%2C", ","), ("%2c", ","), ("%20", "")]
        {
            text = text.replace(escaped, plain);
        }
        text.retain(|c| !c.is_ascii_whitespace());
        let text = text.trim_end_matches(['.', ',', ')', '>', '"', '=']);
        let fields: Vec<(&str, &str)> = text
            .splitn(16, '&')
            .map(|field| field.split_once('=').unwrap_or((field, "")))
            .collect();
        let get = |key: &str| fields.iter().find(|field| field.0 == key).map(|field| field.1);
        match get("v").and_then(|version| version.parse().ok()) {
            Some(VERSION) => {}
            Some(newer @ 2..) => {
                return Err(FileError(format!(
                    "the link is of version {newer}, and this Corescope reads version {VERSION}; open it in a newer release"
                )));
            }
            _ => {
                return Err(FileError(format!(
                    "the part after # should begin with v={VERSION}; {ASK_AGAIN}"
                )));
            }
        }
        let document = unpack("run", get("run").unwrap_or(""), Document::from_json)?;
        if let Some((key, _)) = fields
            .iter()
            .find(|field| !["v", "at", "tab", "lesson", "exercise", "run"].contains(&field.0))
        {
            return Err(FileError(format!(
                "the link has an unknown part, {}; remove it",
                quote(key)
            )));
        }

        Ok(Self {
            document,
            place: get("at").map(place).transpose()?,
            tab: get("tab").map(String::from),
            lesson: get("lesson").map(lesson).transpose()?,
            exercise: get("exercise").map(|text| unpack("exercise", text, decode)).transpose()?,
        })
    }
}

fn too_large() -> FileError {
    FileError(format!("a link holds at most {} MB; share the file instead", MAX_BYTES >> 20))
}

fn place(text: &str) -> Result<Place, FileError> {
    let numbers = text.split_once(',').and_then(|(a, b)| Some((a.parse().ok()?, b.parse().ok()?)));
    match numbers {
        Some((process @ 1..=MAX_PROCESSES, time @ 0..=MAX_ROUNDS)) => {
            Ok(Process::at_index(process - 1).at(Time(time as i32)))
        }
        _ => Err(misshapen("at", "two numbers such as 2,1", text)),
    }
}

fn lesson(text: &str) -> Result<(String, String), FileError> {
    let ids = text.split_once(',').map(|(lesson, step)| (lesson.into(), step.into()));
    ids.ok_or_else(|| misshapen("lesson", "a lesson and a step, with a comma between", text))
}

fn misshapen(key: &str, shape: &str, text: &str) -> FileError {
    FileError(format!("the link's \"{key}\" should be {shape}, not {}; {ASK_AGAIN}", quote(text)))
}

fn pack(json: &str) -> Result<String, FileError> {
    let tight = without_spaces(json);
    if tight.len() > MAX_BYTES {
        return Err(too_large());
    }
    Ok(BASE64.encode(compress_to_vec_zlib(&tight, 6)))
}

fn unpack<T>(
    key: &str,
    text: &str,
    read: fn(&[u8]) -> Result<T, FileError>,
) -> Result<T, FileError> {
    let damaged = || {
        FileError(format!("the link is cut short or damaged in its \"{key}\" part; {ASK_AGAIN}"))
    };
    let bytes =
        decompress_to_vec_zlib_with_limit(&BASE64.decode(text).map_err(|_| damaged())?, MAX_BYTES);
    let bytes = bytes.map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged() }
    })?;
    read(&bytes).map_err(|error| FileError(format!("in the link's {key}, {error}")))
}
