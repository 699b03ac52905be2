//! The Python of a user's own protocol.

use std::sync::Arc;

/// The Python of a run: a student's source, and a lecturer's rules. It is run only with the user's consent.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Program {
    source: Arc<str>,
    rules: Arc<str>,
}

impl Program {
    /// The most that either text may hold.
    pub const MAX_BYTES: usize = 100_000;

    pub fn new(source: &str, rules: &str) -> Self {
        Self { source: plain(source), rules: plain(rules) }
    }

    /// The student's part, which defines the protocol.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// A lecturer's part, which says what the protocol is held to. It may be empty.
    pub fn rules(&self) -> &str {
        &self.rules
    }

    pub fn with_source(&self, source: &str) -> Self {
        Self::new(source, &self.rules)
    }
}

/// The same text, whichever editor has saved it.
fn plain(text: &str) -> Arc<str> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    text.trim_end_matches('\n').into()
}
