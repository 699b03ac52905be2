//! Why a file or a link is refused.

pub const MAX_FILE_BYTES: usize = 64 << 20;

/// Why a file was refused, with the field and the line where there is one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct FileError(pub String);

impl FileError {
    pub fn too_large() -> Self {
        Self(format!("the file is larger than the limit of {} MB", MAX_FILE_BYTES >> 20))
    }
}
