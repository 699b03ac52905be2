//! The fields that every file begins with: its format, its version and its title.

use serde::Serialize;

use super::FileError;
use super::field::Object;

pub(super) const FORMAT: &str = "corescope-run";
pub(super) const PUZZLE: &str = "corescope-puzzle";
const VERSION: i64 = 1;

#[derive(Serialize)]
pub(super) struct Heading<'a> {
    format: &'static str,
    version: i64,
    #[serde(skip_serializing_if = "str::is_empty")]
    title: &'a str,
}

impl<'a> Heading<'a> {
    pub(super) fn new(format: &'static str, title: &'a str) -> Self {
        Self { format, version: VERSION, title }
    }
}

/// Comes first, because another format or a newer version explains any unknown field.
pub(super) fn format_of(
    file: &Object,
    formats: &[&'static str],
) -> Result<Option<&'static str>, FileError> {
    let format =
        file.optional("format").map(|field| field.choice(formats, |name| name)).transpose()?;
    if let Some(field) = file.optional("version") {
        let version =
            field.number("a version", 1..=i32::MAX.into()).map_err(|_| field.expected(VERSION))?;
        if version > VERSION {
            return Err(field.error(format!(
                "version {version} is newer than this Corescope, which reads version {VERSION}; \
                 open the file in a newer release"
            )));
        }
    }
    Ok(format)
}
