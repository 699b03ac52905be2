//! The fields that the course's files share.

use corescope_formats::{Field, FileError, Place};
use corescope_model::{MAX_PROCESSES, MAX_ROUNDS, Process, Time};

pub(crate) fn process(field: &Field) -> Result<Process, FileError> {
    field.process(MAX_PROCESSES)
}

pub(crate) fn time(field: &Field) -> Result<Time, FileError> {
    Ok(Time(field.number("a time", 0..=MAX_ROUNDS as i64)? as i32))
}

pub(crate) fn place(field: &Field) -> Result<Place, FileError> {
    match &field.list()?.take(3).collect::<Vec<_>>()[..] {
        [who, when] => Ok(process(who)?.at(time(when)?)),
        _ => Err(field.expected("a process and a time")),
    }
}
