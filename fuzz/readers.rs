//! Runs, puzzles, exercises and links, all through the one function that opens them.
#![no_main]

#[path = "../crates/engine/tests/suite/reading.rs"]
mod reading;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    reading::is_read_soundly(bytes);
});
