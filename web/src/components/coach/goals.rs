//! The goals of a step or an exercise, as they stand.

use corescope_course::Standing;
use yew::prelude::*;

pub(super) fn warning(altered: Option<&String>) -> Html {
    html! { if let Some(altered) = altered { <p class="warning">{ altered }{ " Undo that change." }</p> } }
}

pub(super) fn goal(is_met: bool, words: Html) -> Html {
    let (name, sign) = if is_met { ("met", "✓") } else { ("not met", "○") };
    html! { <li class={if is_met { "met" } else { "" }}><i role="img" aria-label={name}>{ sign }</i>{ words }</li> }
}

pub(super) fn goals(goals: &[Standing]) -> Html {
    let words = |it: &Standing| match &it.say {
        Some(say) => html! { <span>{ say }</span> },
        None => html! {
            <span>{ format!("{}: ", it.subject) }<b>{ &it.reading }</b>if !it.met { <small>{ format!(" (goal: {})", it.wanted) }</small> }</span>
        },
    };
    html! { <ul class="goals">{ for goals.iter().map(|it| goal(it.met, words(it))) }</ul> }
}
