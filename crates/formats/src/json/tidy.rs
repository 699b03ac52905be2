//! From JSON as people paste and type it to the real thing. Line numbers stay true.

/// Drops a Markdown fence, and mends curly and single quotes, bare keys, Python's constants, odd
/// spaces and tabs inside strings. JSON that was saved as one string is unwrapped.
pub(super) fn tidy(text: &str) -> String {
    if let Ok(inner) = serde_json::from_str::<String>(text) {
        return inner;
    }
    let (mut out, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '"' | '\'' | '“' | '”' | '„' | '‘' | '’' => string(&mut out, first, after),
            '`' | '#' | '/' if !rest.starts_with("/*") => {
                &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..]
            }
            '/' => {
                let (comment, rest) =
                    rest.split_at(rest.find("*/").map_or(rest.len(), |end| end + 2));
                out.extend(comment.matches('\n'));
                rest
            }
            'a'..='z' | 'A'..='Z' => {
                let (word, rest) = rest.split_at(
                    rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-')
                        .unwrap_or(rest.len()),
                );
                out += &match word {
                    "true" | "True" | "false" | "False" | "null" => word.to_ascii_lowercase(),
                    "None" => "null".into(),
                    _ => format!("\"{word}\""),
                };
                rest
            }
            '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{200b}' | '\u{feff}' | '\0' | '\u{1a}' => after,
            ';' if after.chars().all(|c| c.is_whitespace() || c.is_control()) => "",
            _ => {
                out.push(first);
                after
            }
        };
    }
    out
}

/// Copies the string that `quote` opens, and returns what follows it.
fn string<'a>(out: &mut String, quote: char, text: &'a str) -> &'a str {
    let closers = match quote {
        '"' => "\"",
        '\'' => "'",
        '‘' | '’' => "‘’",
        _ => "“”\"",
    };
    let mut chars = text.chars();
    out.push('"');
    while let Some(c) = chars.next() {
        // An apostrophe inside curly quotes is followed by more text, not by JSON's punctuation.
        let ends = || c == '"' || chars.as_str().trim_start().starts_with([':', ',', '}', ']']);
        match c {
            _ if closers.contains(c) && ends() => break,
            '\\' => match chars.next() {
                Some('\'') => out.push('\''),
                escaped => out.extend(['\\'].into_iter().chain(escaped)),
            },
            '"' => *out += "\\\"",
            '\t' => *out += "\\t",
            _ => out.push(c),
        }
    }
    out.push('"');
    chars.as_str()
}
