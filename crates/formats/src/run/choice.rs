//! Reading and writing the `choice` of a run.

use corescope_runs::{Alternative, Choice, Condition};
use serde::Serialize;

use crate::error::FileError;
use crate::json::Field;

pub(super) fn read(field: &Field) -> Result<Choice, FileError> {
    let choice = field.object()?;
    choice.allow(&["strict", "actions"])?;
    Ok(Choice {
        strict: choice.maybe("strict", Field::flag)?.unwrap_or(false),
        actions: choice.required("actions")?.each(action)?,
    })
}

fn action(field: &Field) -> Result<Alternative, FileError> {
    let action = field.object()?;
    action.allow(&["name", "pro", "con"])?;
    Ok(Alternative {
        name: action.required("name")?.text()?,
        pro: action.maybe("pro", condition)?.unwrap_or_default(),
        con: action.maybe("con", condition)?.unwrap_or_default(),
    })
}

/// `true` and `false` need no quotes.
fn condition(field: &Field) -> Result<Condition, FileError> {
    let text =
        field.text().or_else(|error| field.flag().map(|it| it.to_string()).or(Err(error)))?;
    text.parse().map_err(|bad| field.error(bad))
}

#[derive(Serialize)]
pub(super) struct ChoiceEntry<'a> {
    strict: bool,
    actions: Vec<ActionEntry<'a>>,
}

#[derive(Serialize)]
struct ActionEntry<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pro: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    con: Option<&'a str>,
}

impl<'a> From<&'a Choice> for ChoiceEntry<'a> {
    fn from(choice: &'a Choice) -> Self {
        let text = |it: &'a Condition| (*it != Condition::default()).then(|| it.text());
        let entry = |Alternative { name, pro, con }: &'a Alternative| ActionEntry {
            name,
            pro: text(pro),
            con: text(con),
        };
        Self { strict: choice.strict, actions: choice.actions.iter().map(entry).collect() }
    }
}
