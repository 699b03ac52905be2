//! Runs, puzzles, exercises and links, all through the one function that opens them.
#![no_main]

#[path = "../tests/suite/reading.rs"]
mod reading;

use corescope_formats::Document;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(opened) = reading::read(bytes) else { return };
    // Larger runs would take the time, and try no other code.
    if matches!(&opened.link.document, Document::Run(run) if run.n * run.rounds() <= 400) {
        // Any judgement will do: zlib's checksum is off under fuzzing, so a link's run may be altered.
        reading::play(opened);
    }
});
