//! The key to the grid. It lists the sets that the current story draws.

use corescope_engine::{Mark, Tone};
use yew::prelude::*;

use super::Props;

fn entry(class: &'static str, symbol: String, meaning: String) -> Html {
    html! { <li><i class={classes!("key", class)} aria-hidden="true"><b>{ symbol }</b></i>{ meaning }</li> }
}

#[function_component]
pub(crate) fn Legend(Props { ui }: &Props) -> Html {
    let marks = || ui.story.beats.iter().flat_map(|beat| &beat.marks);
    let badge = |wanted: Tone, class, meaning: &str| {
        marks().find_map(|mark| match mark {
            Mark::Group { tone, letter, .. } if *tone == wanted => {
                Some(entry(class, letter.to_string(), meaning.into()))
            }
            _ => None,
        })
    };
    html! {
        <ul class="legend" aria-label="Key to the grid">
            { entry("lost", "×".into(), "blocked".into()) }
            { entry("view", String::new(), format!("view: what {} has seen", ui.selected.process)) }
            { entry("core", String::new(), "core: the past that all agree on".into()) }
            { for badge(Tone::Good, "good", "trusted") }
            { for badge(Tone::Bad, "bad", "known to them as faulty") }
        </ul>
    }
}
