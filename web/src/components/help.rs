//! The idea in a few lines, the shortcuts and the glossary.

use yew::prelude::*;

use crate::glossary::TERMS;
use crate::keys::SHORTCUTS;

const IDEA: &str = "Each row is a process, and time runs to the right. In every round, everyone tells everyone all \
    it knows. You are the adversary: click a message to block it, and see what they still come to agree on.";

fn entry(term: &str, meaning: &str) -> Html {
    html! { <><dt>{ term }</dt><dd>{ meaning }</dd></> }
}

pub(super) fn help() -> Html {
    let general = TERMS.iter().filter(|term| term.1.is_empty());
    html! {
        <div class="columns">
            <div class="keys">
                <p>{ IDEA }</p>
                <dl>{ for SHORTCUTS.iter().map(|(key, effect)| entry(key, effect)) }</dl>
            </div>
            <dl class="ideas" tabindex="0" aria-label="Glossary">{ for general.map(|(term, _, meaning)| entry(term, meaning)) }</dl>
        </div>
    }
}
