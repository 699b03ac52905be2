//! What users save and share: run and puzzle files, links, and logs for other tools.
//!
//! This crate is internal to Corescope. Programs use the `corescope` command or the page API.
#![doc(hidden)]

mod csv;
mod document;
mod error;
mod file;
mod json;
mod link;
mod puzzle;
mod run;
mod shiviz;
mod source;

pub use csv::{BYTE_ORDER_MARK, csv, csv_row};
pub use document::{Document, Place};
pub use error::{FileError, MAX_FILE_BYTES};
pub use file::{FromJson, PUZZLE, RUN, ToJson, format_of, read_json};
pub use json::{Field, Object, encoding_doubt, other_kind};
pub use link::Link;
pub use run::run_with;
pub use shiviz::shiviz;
pub use source::source_from_bytes;
