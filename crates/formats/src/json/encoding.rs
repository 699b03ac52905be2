//! From bytes to text, in whichever encoding an editor has saved them.

use crate::error::FileError;

/// Windows-1252 differs from Latin-1 only at 0x80 to 0x9F.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Western words have fewer accented letters than this in a row. Other scripts, misread, have more.
const GARBLED: usize = 4;

/// How much of a text was read as Windows-1252, which no file says that it is in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Guess {
    None,
    Strays,
    Whole,
}

/// What a file is, if its first bytes show that it is no text in any encoding.
pub fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'%', b'P', b'D', b'F', ..] => Some("a PDF"),
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] | [b'G', b'I', b'F', b'8', ..] => {
            Some("a picture")
        }
        [b'P', b'K', 3, 4, ..]
        | [b'{', b'\\', b'r', b't', b'f', ..]
        | [0x1F, 0x8B, ..]
        | [0xD0, 0xCF, 0x11, 0xE0, ..] => Some("an archive or a word processor's file"),
        _ => None,
    }
}

pub(crate) fn text(bytes: &[u8]) -> Result<(String, Guess), FileError> {
    if let Some(kind) = other_kind(bytes) {
        return Err(FileError(format!("this is {kind}; the JSON itself is needed, as plain text")));
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ if bytes.is_ascii() => String::from_utf8_lossy(bytes).into(),
        _ if is_mostly_utf8(bytes) => {
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                text += chunk.valid();
                text.extend(chunk.invalid().iter().copied().map(windows_1252));
            }
            let guess = if str::from_utf8(bytes).is_ok() { Guess::None } else { Guess::Strays };
            return Ok((text, guess));
        }
        _ => return Ok((bytes.iter().copied().map(windows_1252).collect(), Guess::Whole)),
    };
    Ok((text, Guess::None))
}

/// An editor that knows no UTF-8 may have added a character or two to a file that is in it.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray, mut odd) = (0, 0, false);
    for chunk in bytes.utf8_chunks() {
        stray += chunk.invalid().len();
        for c in chunk.valid().chars().filter(|c| !c.is_ascii()) {
            sound += 1;
            // Such as É” in Windows-1252 makes by chance.
            odd |= ('\u{100}'..'\u{800}').contains(&c);
        }
    }
    bytes.starts_with("\u{feff}".as_bytes()) || sound >= stray + usize::from(odd)
}

/// Refuses text that was read as Windows-1252 and is plainly in something else, such as GBK.
pub(super) fn confirm_guess(text: &str) -> Result<(), FileError> {
    let is_garbled = |line: &str| {
        let mut run = 0;
        line.chars().any(|c| {
            run = if c.is_ascii() {
                0
            } else {
                run + usize::from(!"\u{a0}«»‘’“”–—…•·".contains(c))
            };
            run >= GARBLED
        })
    };
    text.lines().position(is_garbled).map_or(Ok(()), |index| {
        Err(FileError(format!(
            "line {}: this text is in neither UTF-8 nor Windows-1252; save the file as UTF-8",
            index + 1
        )))
    })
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
