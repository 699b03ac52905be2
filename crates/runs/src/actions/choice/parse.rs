//! Reading a condition. `not` binds more tightly than `and`, and that more tightly than `or`.

use std::str::FromStr;

use corescope_model::notation::{ascii, quote};
use corescope_model::{MAX_PROCESSES, Process};

use super::condition::{Condition, Formula, Share};

/// In characters. It also bounds the depth of the brackets.
const LONGEST: usize = 400;

/// The place at which a condition cannot be read, and why not.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("at character {place}, {cause}. {}", Condition::GRAMMAR)]
pub struct BadCondition {
    /// Counted from 1.
    pub place: usize,
    pub cause: String,
}

impl Condition {
    pub const GRAMMAR: &str = "A condition is true, false, failure, some are V, most are V, all are V, \
        at least K are V, pI is V (as in p3 is 1) or someone gets WORD. Join them with “not”, “and”, “or” and brackets. V is 0 or 1";
}

impl FromStr for Condition {
    type Err = BadCondition;

    fn from_str(text: &str) -> Result<Self, BadCondition> {
        if text.chars().count() > LONGEST {
            let cause = format!("the condition goes on past the limit of {LONGEST} characters");
            return Err(BadCondition { place: LONGEST + 1, cause });
        }
        let mut parser = Parser { text, rest: text.trim_start() };
        let formula = parser.or()?;
        if parser.rest.is_empty() {
            Ok(Self { text: text.trim().into(), formula })
        } else {
            Err(parser.expected("“and”, “or” or the end"))
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    /// It begins with the next word.
    rest: &'a str,
}

type Parsed<T> = Result<T, BadCondition>;

impl<'a> Parser<'a> {
    /// A bracket, or all up to the next bracket or space. It is empty at the end.
    fn word(&self) -> &'a str {
        match self.rest.find(|c: char| c.is_whitespace() || c == '(' || c == ')') {
            Some(end) => &self.rest[..end.max(1)],
            None => self.rest,
        }
    }

    fn expected(&self, what: &str) -> BadCondition {
        let place = self.text.chars().count() - self.rest.chars().count() + 1;
        let cause = match self.word() {
            "" => format!("the condition ends where {what} should follow"),
            word => format!("{} stands where {what} should", quote(word)),
        };
        BadCondition { place, cause }
    }

    /// Takes the next word if `read` can make something of it.
    fn take<T>(&mut self, what: &str, read: impl FnOnce(&'a str) -> Option<T>) -> Parsed<T> {
        let taken = read(self.word()).ok_or_else(|| self.expected(what))?;
        self.rest = self.rest[self.word().len()..].trim_start();
        Ok(taken)
    }

    fn keyword(&mut self, keyword: &str) -> Parsed<()> {
        self.take(&quote(keyword), |word| (word == keyword).then_some(()))
    }

    fn skips(&mut self, keyword: &str) -> bool {
        self.word() == keyword && self.keyword(keyword).is_ok()
    }

    fn joined(
        &mut self,
        keyword: &str,
        part: fn(&mut Self) -> Parsed<Formula>,
        join: fn(Vec<Formula>) -> Formula,
    ) -> Parsed<Formula> {
        let mut parts = vec![part(self)?];
        while self.skips(keyword) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn or(&mut self) -> Parsed<Formula> {
        self.joined("or", Self::and, Formula::Or)
    }

    fn and(&mut self) -> Parsed<Formula> {
        self.joined("and", Self::single, Formula::And)
    }

    fn single(&mut self) -> Parsed<Formula> {
        let unknown = self.expected("a condition");
        match self.take("a condition", Some)? {
            "not" => Ok(Formula::Not(Box::new(self.single()?))),
            "(" => self.or().and_then(|inner| self.keyword(")").map(|()| inner)),
            "true" => Ok(Formula::Constant(true)),
            "false" => Ok(Formula::Constant(false)),
            "failure" => Ok(Formula::Failure),
            "some" => self.are(Share::AtLeast(1)),
            "most" => self.are(Share::Most),
            "all" => self.are(Share::All),
            "at" => {
                self.keyword("least")?;
                let number = self.take("a whole number", |word| word.parse().ok())?;
                self.are(Share::AtLeast(number))
            }
            "someone" => {
                self.keyword("gets")?;
                let is_word = |word| !matches!(word, "" | "(" | ")");
                self.take("an input", |word| is_word(word).then(|| Formula::Gets(word.into())))
            }
            word => {
                let process = process(word).ok_or(unknown)?;
                self.keyword("is")?;
                Ok(Formula::Is(process, self.value()?))
            }
        }
    }

    fn are(&mut self, share: Share) -> Parsed<Formula> {
        self.keyword("are")?;
        Ok(Formula::Are(share, self.value()?))
    }

    fn value(&mut self) -> Parsed<bool> {
        self.take("0 or 1", |word| matches!(word, "0" | "1").then_some(word == "1"))
    }
}

/// "p3", or "p₃" as copied from the page.
fn process(word: &str) -> Option<Process> {
    let number: usize = ascii(word).strip_prefix('p')?.parse().ok()?;
    (1..=MAX_PROCESSES).contains(&number).then(|| Process::at_index(number - 1))
}
