//! Values as plain data: how inputs enter Python, how decisions leave it, and when two are the same.

use corescope_protocols::as_in_python;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// A value with no code in it. `driver/plain.py` writes and reads it. Numbers are kept as Python's
/// text, since they may be of any size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Plain {
    None,
    Bool(bool),
    Int(String),
    Float(String),
    Fraction(String),
    Decimal(String),
    Text(String),
    List(Vec<Self>),
    Tuple(Vec<Self>),
    Set(Vec<Self>),
    Dict(Vec<(Self, Self)>),
    NamedTuple(Record),
    Object(Record),
}

/// An object of a user's class, without its methods.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    class: String,
    fields: Vec<(String, Plain)>,
}

impl Plain {
    /// An initial value or an input. A decimal is a float only for a protocol whose `VALUES` has floats.
    pub(crate) fn of_input(text: &str, has_floats: bool) -> Self {
        let is_decimal =
            text.parse::<i128>().is_err() && text.parse::<f64>().is_ok_and(f64::is_finite);
        let whole = as_in_python(text);
        if has_floats && is_decimal {
            Self::Float(text.into())
        } else if whole.parse::<i128>().is_ok() {
            Self::Int(whole)
        } else {
            Self::Text(text.into())
        }
    }

    /// Two decisions are the same if their keys are. The key is like Python's `str`, once bools and
    /// whole floats have become ints, and sets and dicts are sorted. It is worked out here, from the
    /// very data that the rules get, so a student's Python cannot show the two different things.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            _ => self.inner_key(),
        }
    }

    /// The key within a container, where a string has its quotes.
    fn inner_key(&self) -> String {
        let keys = |items: &[Self]| items.iter().map(Self::inner_key).collect_vec();
        match self {
            Self::None => "None".into(),
            Self::Bool(flag) => u8::from(*flag).to_string(),
            Self::Int(text) | Self::Fraction(text) => text.clone(),
            Self::Float(text) | Self::Decimal(text) => float_key(text),
            Self::Text(text) => format!("'{}'", text.replace('\\', "\\\\").replace('\'', "\\'")),
            Self::List(items) => format!("[{}]", keys(items).join(", ")),
            Self::Tuple(items) if items.len() == 1 => format!("({},)", items[0].inner_key()),
            Self::Tuple(items) => format!("({})", keys(items).join(", ")),
            Self::Set(items) if items.is_empty() => "set()".into(),
            Self::Set(items) => format!("{{{}}}", keys(items).iter().sorted().join(", ")),
            Self::Dict(pairs) => {
                let pair = |(key, value): &(Self, Self)| {
                    format!("{}: {}", key.inner_key(), value.inner_key())
                };
                format!("{{{}}}", pairs.iter().map(pair).sorted().join(", "))
            }
            Self::NamedTuple(Record { class, fields }) | Self::Object(Record { class, fields }) => {
                let field =
                    |(name, value): &(String, Self)| format!("{name}={}", value.inner_key());
                format!("{class}({})", fields.iter().map(field).sorted().join(", "))
            }
        }
    }
}

fn float_key(text: &str) -> String {
    match text.parse::<f64>() {
        // Adding zero turns -0.0 into 0.0.
        Ok(number) if number.fract() == 0.0 => format!("{:.0}", number + 0.0),
        Ok(number) if number.is_finite() => number.to_string(),
        _ => text.into(),
    }
}
