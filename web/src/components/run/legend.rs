//! The key to the grid. It lists what the current story draws.

use corescope_protocols::{Mark, Tone};
use corescope_runs::{Panel, comparison, narration};
use yew::prelude::*;

use crate::components::controls::{checkbox, swatch};
use crate::state::Action;
use crate::store::RunUi;

/// Whether a process that has not failed leaves an edge unused in the first rounds.
fn has_unused_edges(ui: &RunUi) -> bool {
    let everyone = ui.run().everyone();
    ui.run().each_round().take(20).any(|round| {
        let is_choosy = |from| ui.trace.recipients(round, from).with(from) != everyone;
        (everyone - ui.trace.faulty()).iter().any(is_choosy)
    })
}

pub(crate) fn legend(ui: &RunUi) -> Html {
    let (me, model) = (ui.selected.process, ui.run().model);
    let marks = || ui.story.beats.iter().flat_map(|beat| &beat.marks);
    let badge = |(wanted, class): (Tone, &'static str)| {
        marks().find_map(|mark| match *mark {
            Mark::Group { tone, letter, meaning, .. } if tone == wanted => {
                Some(swatch(class, letter, meaning))
            }
            _ => None,
        })
    };
    let signed = marks().any(|mark| matches!(mark, Mark::Chain(_)))
        || ui.answer.as_ref().is_some_and(|answer| answer.question.is_about_a_chain());
    let rival = ui.tab.rival();
    let dissenter = narration::dissenter(&ui.trace, ui.selected)
        .filter(|_| marks().any(|mark| matches!(mark, Mark::Difference { .. })));
    let clean_rounds = ui.state.screen.clean_rounds;
    html! {
        <ul class="legend" aria-label="Key to the grid">
            { swatch("lost", '×', if model.has_traitors() { "silence" } else if model.fails_to_receive() { "blocked (solid end faulty)" } else { "blocked" }) }
            if let Some(rival) = rival {
                { swatch("core", '+', &format!("core under {}", comparison::title_beside(&ui.trace, rival))) }
                { swatch("rival", '−', &format!("core under {}", comparison::title_beside(rival, &ui.trace))) }
            } else if ui.tab.other().is_some() {
                { swatch("changed-edge", ' ', "differs in the other run") }
                if !ui.run().takes_steps() { { swatch("core", '+', "this run's core") }{ swatch("rival", '−', "the other's core") } }
            } else if ui.run().program().is_some() {
                { swatch("world", '0', if ui.trace.result().keeps_core() { "a process's core, or the text of show(state)" } else { "the text of show(state)" }) }
                if !ui.trace.result().keeps_core() { { swatch("outcome", '0', "its decision") } }
                if model.has_lies() { { swatch("lie", '~', "lie") } }
                if has_unused_edges(ui) { { swatch("sent", ' ', "a message; no line means that none is sent") } }
            } else if ui.run().takes_steps() {
                { swatch("world", '0', if model.has_traitors() { "a process's value, or after a vote its majority m" } else { "the values that a process has" }) }
                { swatch("outcome", '0', "its outcome") }
                if model.has_lies() { { swatch("lie", '~', "lie") } }
                if model.has_traitors() { { swatch("crown", ' ', "queen") } }
                if signed { { swatch("good", '→', "the chain just accepted") } }
            } else if ui.tab.panel() == Panel::WhyNot {
                { swatch("core", ' ', "the shared core") }
                { swatch("rival", '−', "common knowledge") }
                { swatch("spot", '?', "the node asked about") }
            } else {
                { swatch("view", ' ', &format!("what {me} has seen")) }
                if let Some(other) = dissenter { { swatch("core", '+', "its core") }{ swatch("rival", '−', &format!("the core of {other}")) } }
                else if ui.taught.core { { swatch("core", ' ', "its core: the agreed past") } }
                { for [(Tone::Good, "good"), (Tone::Bad, "bad"), (Tone::View, "chosen")].into_iter().filter_map(badge) }
                if signed { { swatch("good", '1', "signature") } }
                if !ui.run().lies.is_empty() { { swatch("lie", '~', "lie") } }
            }
            if ui.run().has_fixed_point() && !ui.run().takes_steps() && ui.state.task().is_none() && ui.state.screen.unfolded {
                <li>{ checkbox("clean rounds", clean_rounds, ui.on(Action::CleanRounds(!clean_rounds))) }</li>
            }
        </ul>
    }
}
