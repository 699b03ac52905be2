//! How a file is laid out: a field a line, and an entry of a list a line, so that diffs read well.

use std::io::{Result, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// The fields whose items are lines of Python.
const CODE: [&str; 2] = ["source", "rules"];

pub(crate) fn laid_out(file: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    let mut serializer = Serializer::with_formatter(&mut bytes, Layout::default());
    file.serialize(&mut serializer).expect("a file's keys are text");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

#[derive(Default)]
struct Layout {
    /// The objects that are open: 1 in the file, and 2 in an entry.
    depth: usize,
    /// For each list that is open, whether its items have lines of their own.
    lists: Vec<bool>,
    /// Whether what comes next is an item of a list.
    in_list: bool,
    /// Whether the field being written is one of `CODE`.
    has_lines: bool,
    in_key: bool,
}

impl Formatter for Layout {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth += 1;
        match self.lists.last_mut().filter(|_| self.in_list) {
            Some(has_lines) => {
                *has_lines = true;
                out.write_all(b"\n    {")
            }
            None => out.write_all(b"{"),
        }
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"\n}\n" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.in_key = true;
        out.write_all(match (self.depth, first) {
            (1, true) => b"\n  ",
            (1, false) => b",\n  ",
            (_, true) => b"",
            (_, false) => b", ",
        })
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        if std::mem::take(&mut self.in_key) {
            self.has_lines = CODE.contains(&text);
        }
        out.write_all(text.as_bytes())
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.in_list = false;
        out.write_all(b": ")
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.lists.push(false);
        out.write_all(b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.in_list = true;
        let has_lines = self.lists.last_mut().expect("an item is in a list");
        *has_lines |= self.has_lines;
        out.write_all(match (first, self.has_lines, *has_lines) {
            (true, true, _) => b"\n    ",
            (false, true, _) => b",\n    ",
            (true, ..) => b"",
            (false, _, true) => b",",
            (false, _, false) => b", ",
        })
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        out.write_all(if self.lists.pop() == Some(true) { b"\n  ]" } else { b"]" })
    }
}
