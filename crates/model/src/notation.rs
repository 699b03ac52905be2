//! How numbers, lists and users' text are written in sentences.

use std::fmt::Display;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

pub fn subscript(number: usize) -> String {
    let digits = number.to_string();
    digits.bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// A sentence of the engine's, respelt so that it can be typed into `grep`.
pub fn ascii(text: &str) -> String {
    let respell = |c: char| match SUBSCRIPTS.iter().position(|&digit| digit == c) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if c == '−' || c == '–' => '-',
        None => c,
    };
    text.chars().map(respell).collect::<String>().replace('≤', "<=").replace('→', "->")
}

/// "1 failure", "2 failures", "no failures".
pub fn count(amount: usize, noun: &str) -> String {
    let ending = if noun.ends_with('s') { "es" } else { "s" };
    match amount {
        0 => format!("no {noun}{ending}"),
        1 => format!("1 {noun}"),
        _ => format!("{amount} {noun}{ending}"),
    }
}

/// "24,067".
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Counts of points and runs are exact only below this.
pub const VAST: f64 = 1e15;

/// A count of points or runs: "24,067", or "over 10^15".
pub fn number(count: f64) -> String {
    if count < VAST { grouped(count as u64) } else { "over 10^15".into() }
}

/// As `grouped`, or rounded to "1.8 × 10^19" where that would be too long to read.
pub fn big(number: u128) -> String {
    match u64::try_from(number) {
        Ok(number @ ..1_000_000_000_000) => grouped(number),
        _ => format!("{:.1e}", number as f64).replace('e', " × 10^"),
    }
}

/// "a", "a and b", "a, b and c", and for long lists "a, b, c, d and 9 more".
pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut words: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if words.len() > 6 {
        let hidden = words.split_off(4).len();
        words.push(format!("{hidden} more"));
    }
    match words.pop() {
        None => "nobody".into(),
        Some(last) if words.is_empty() => last,
        Some(last) => format!("{} and {last}", words.join(", ")),
    }
}

/// Ascending numbers, with each stretch of `shortest` or more written as "3–9".
pub fn ranges(numbers: impl Iterator<Item = i32>, shortest: usize) -> Vec<String> {
    let numbers: Vec<i32> = numbers.collect();
    let mut parts = Vec::new();
    for stretch in numbers.chunk_by(|a, b| a + 1 == *b) {
        match stretch {
            [first, .., last] if stretch.len() >= shortest => parts.push(format!("{first}–{last}")),
            _ => parts.extend(stretch.iter().map(i32::to_string)),
        }
    }
    parts
}

/// Users' text on one line and at most `limit` characters long.
pub fn shorten(text: &str, limit: usize) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = chars.by_ref().take(limit).collect();
    if chars.next().is_some() {
        short.pop();
        short.push('…');
    }
    short
}

pub fn quote(text: &str) -> String {
    format!("“{}”", shorten(text, 32))
}

/// A value in a formula or a sentence. Numbers need no quotes.
pub fn shown(value: &str) -> String {
    if value.len() < 12 && value.parse::<i64>().is_ok() { value.into() } else { quote(value) }
}
