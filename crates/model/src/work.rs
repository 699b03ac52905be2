//! What all long computations share: how they report progress, and how they decline to start.

/// A callback that is told what share of a long computation is done, from 0 to 1.
pub type Progress<'a> = &'a mut dyn FnMut(f64);

/// The reason why a computation is not even begun, such as a system that would not fit in memory.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Refused(pub String);
