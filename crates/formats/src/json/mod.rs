//! JSON as people save it, and as it is written back.

mod decode;
mod encoding;
mod field;
mod layout;
mod strings;
mod tidy;

pub(crate) use decode::decode;
pub use decode::encoding_doubt;
pub use encoding::other_kind;
pub(crate) use encoding::text;
pub use field::{Field, Object};
pub(crate) use layout::laid_out;
pub(crate) use strings::without_spaces;
