//! Text in which symbols and terms explain themselves.

use yew::prelude::*;

use crate::glossary;
use crate::store::Ui;

#[derive(Properties, PartialEq)]
struct Props {
    text: String,
    scope: Option<&'static str>,
}

pub(super) fn glossed(ui: &Ui, text: &str) -> Html {
    html! { <Glossed text={text.to_owned()} scope={ui.puzzling.is_none().then(|| ui.run().protocol().name)} /> }
}

#[function_component]
fn Glossed(Props { text, scope }: &Props) -> Html {
    let part = |(text, meaning): (&str, Option<&'static str>)| match meaning {
        Some(meaning) => {
            html! { <dfn tabindex="0" data-meaning={meaning} aria-describedby="gloss">{ text }</dfn> }
        }
        None => unbroken(text).into(),
    };
    glossary::split(text, *scope).into_iter().map(part).collect()
}

/// Keeps a formula on one line, with no-break spaces around its signs.
fn unbroken(text: &str) -> String {
    ['=', '+', '−', '<', '>', '≤'].iter().fold(text.into(), |text, sign| {
        text.replace(&format!(" {sign} "), &format!("\u{a0}{sign}\u{a0}"))
    })
}
