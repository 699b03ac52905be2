//! The goals of a step or an exercise, as they stand.

use corescope_course::Standing;
use corescope_python::Grade;
use yew::prelude::*;

pub(super) fn warning(altered: Option<&String>) -> Html {
    html! { if let Some(altered) = altered { <p class="warning">{ altered }{ " Undo that change." }</p> } }
}

/// With no `grade`, it is still open.
pub(super) fn goal(grade: Option<Grade>, words: Html) -> Html {
    let (class, name, sign) = match grade {
        Some(Grade::Pass) => ("met", "met", "✓"),
        Some(Grade::Unproved) => ("unproved", "not proved", "?"),
        Some(Grade::Fail) => ("failed", "failed", "✗"),
        None => ("", "not met", "○"),
    };
    html! { <li {class}><i role="img" aria-label={name}>{ sign }</i>{ words }</li> }
}

pub(super) fn goals(goals: &[Standing]) -> Html {
    let words = |it: &Standing| match &it.say {
        Some(say) => html! { <span>{ say }</span> },
        None => html! {
            <span>{ format!("{}: ", it.subject) }<b>{ &it.reading }</b>if !it.met { <small>{ format!(" (goal: {})", it.wanted) }</small> }</span>
        },
    };
    html! { <ul class="goals">{ for goals.iter().map(|it| goal(it.met.then_some(Grade::Pass), words(it))) }</ul> }
}
