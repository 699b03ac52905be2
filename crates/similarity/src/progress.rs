//! How a long task reports.

/// Hears what share of it is done, from 0 to 1.
pub type Progress<'a> = &'a mut dyn FnMut(f64);
