//! From the bytes that editors save to plain JSON text.

use serde_json::value::RawValue;

use super::tidy::tidy;
use super::{FileError, MAX_FILE_BYTES};

const MAX_DEPTH: i32 = 1000;
/// Nobody types or pastes more than this.
const MAX_TIDIED: usize = 1 << 20;

/// Windows-1252 differs from Latin-1 only at 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Comments and trailing commas become spaces, so line numbers stay true.
pub(super) fn decode(bytes: &[u8]) -> Result<String, FileError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(FileError::too_large());
    }
    let mut text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes)?,
        [b'P', b'K', 3, 4, ..] | [b'{', b'\\', b'r', b't', b'f', ..] | [0x1F, 0x8B, ..] => {
            return Err(FileError(
                "this is an archive or a word processor's file; save the JSON as plain text".into(),
            ));
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => bytes.iter().copied().map(windows_1252).collect(),
        },
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.trim().is_empty() {
        return Err(FileError("the file is empty".into()));
    }
    if is_too_deep(&text) {
        return Err(FileError(format!(
            "the JSON is nested more than {MAX_DEPTH} deep, which no Corescope file is"
        )));
    }
    let tidied = (text.len() <= MAX_TIDIED).then(|| tidy(&text));
    // What it cannot strip is not JSON either, and the parser says where.
    json_strip_comments::strip(&mut text).ok();
    let Some(mut tidied) = tidied.filter(|_| !is_object(&text)) else { return Ok(text) };
    json_strip_comments::strip(&mut tidied).ok();
    Ok(if is_object(&tidied) { tidied } else { text })
}

fn is_too_deep(text: &str) -> bool {
    let (mut depth, mut quoted, mut escaped) = (0, false, false);
    text.bytes().any(|byte| {
        match byte {
            b'"' if !escaped => quoted = !quoted,
            b'\n' => quoted = false,
            b'[' | b'{' if !quoted => depth += 1,
            b']' | b'}' if !quoted => depth -= 1,
            _ => {}
        }
        escaped = byte == b'\\' && !escaped;
        depth > MAX_DEPTH
    })
}

fn is_object(text: &str) -> bool {
    text.trim_start().starts_with('{') && serde_json::from_str::<&RawValue>(text).is_ok()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, FileError> {
    let text: Option<String> =
        bytes.as_chunks().0.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.ok_or_else(not_text)
}

fn not_text() -> FileError {
    FileError("the file is not text: save it as UTF-8".into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, FileError> {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let text: Result<String, _> = char::decode_utf16(units).collect();
    text.map_err(|_| not_text())
}

fn windows_1252(byte: u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into()));
    special.unwrap_or(char::from(byte))
}
