//! The key to the grid. It lists what the current story draws.

use corescope_model::Model;
use corescope_protocols::{Mark, Panel, Tone};
use yew::prelude::*;

use super::checkbox;
use crate::state::Action;
use crate::store::Ui;

pub(super) fn entry(class: &str, symbol: impl ToString, meaning: &str) -> Html {
    html! { <li><i class={format!("key {class}")} aria-hidden="true"><b>{ symbol.to_string() }</b></i>{ meaning }</li> }
}

pub(crate) fn legend(ui: &Ui) -> Html {
    let (me, model) = (ui.selected.process, ui.run().model);
    let marks = || ui.story.beats.iter().flat_map(|beat| &beat.marks);
    let badge = |(wanted, class): (Tone, &'static str)| {
        marks().find_map(|mark| match *mark {
            Mark::Group { tone, letter, meaning, .. } if tone == wanted => {
                Some(entry(class, letter, meaning))
            }
            _ => None,
        })
    };
    let signed = marks().any(|mark| matches!(mark, Mark::Chain(_)))
        || ui.answer.as_ref().is_some_and(|answer| answer.question.is_about_a_chain());
    let rival = ui.rival_trace().filter(|_| ui.tab == Panel::Compare);
    html! {
        <ul class="legend" aria-label="Key to the grid">
            { entry("lost", '×', if model == Model::Byzantine { "silence" } else if model.fails_to_receive() { "blocked (solid end faulty)" } else { "blocked" }) }
            if let Some(rival) = rival {
                { entry("core", '+', &format!("core under {}", ui.trace.title_beside(rival))) }
                { entry("rival", '−', &format!("core under {}", rival.title_beside(&ui.trace))) }
            } else if ui.run().protocol().decides() {
                { entry("world", '0', if model.has_lies() { "a process's value, or after a vote its majority m" } else { "the values that a process has" }) }
                { entry("outcome", '0', "its outcome") }
                if model.has_lies() { { entry("lie", '~', "lie") }{ entry("crown", ' ', "queen") } }
            } else if ui.tab == Panel::WhyNot {
                { entry("core", ' ', "the shared core") }
                { entry("rival", '−', "common knowledge") }
                { entry("spot", '?', "the node asked about") }
            } else {
                { entry("view", ' ', &format!("what {me} has seen")) }
                if ui.taught().is_none() { { entry("core", ' ', "its core: the agreed past") } }
                { for [(Tone::Good, "good"), (Tone::Bad, "bad"), (Tone::View, "chosen")].into_iter().filter_map(badge) }
                if signed { { entry("good", '1', "signature") } }
                if !ui.run().lies.is_empty() { { entry("lie", '~', "lie") } }
            }
            if model.has_fixed_point() && !ui.run().protocol().decides() && ui.task.is_none() {
                <li>{ checkbox("clean rounds", ui.clean_rounds, ui.on(Action::CleanRounds(!ui.clean_rounds))) }</li>
            }
        </ul>
    }
}
