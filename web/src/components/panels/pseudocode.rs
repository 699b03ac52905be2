//! The protocol's lines, each with its values filled in and the current one lit.

use corescope_protocols::{Beat, Line, Protocol, Question, Shortcut, Tone};
use corescope_runs::{Edit, Panel, Waste};
use yew::prelude::*;

use super::waste::waste;
use crate::browser::events::on_resize;
use crate::browser::frame;
use crate::components::controls::{Entry, aria, glossed, select};
use crate::state::{OpenRun, RunAction};
use crate::store::{Props, RunUi};

#[function_component]
pub(super) fn Pseudocode(Props { ui }: &Props<OpenRun>) -> Html {
    let (list, protocol) = (use_node_ref(), ui.run().protocol());
    // A long story overflows the panel, and the lit line has to stay in sight.
    use_effect_with((list.clone(), ui.selected, ui.beat), |(list, ..)| reveal(list));
    use_effect_with(list.clone(), reveal_on_resize);
    let code = ui.story.pseudocode.iter().map(|line| line.code);
    let names_everyone = (code.chain(ui.story.beats.iter().map(|beat| &*beat.working)))
        .any(|text| text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word == "P"));
    let shows_waste =
        ui.state.shows_settings() && ui.tab.panel() == Panel::Round && ui.state.task().is_none();
    html! {
        <>
            if ui.tab.panel() == Panel::Round { <p class="summary"><b translate="no">{ protocol.title }{ ". " }</b>{ protocol.summary }</p> }
            <ol class="code" ref={list}>
                { for ui.story.pseudocode.iter().enumerate().map(|(index, line)| row(ui, index, line)) }
            </ol>
            <p class="bindings">
                if !ui.story.bindings.is_empty() { { glossed(ui, &format!("Here {}. ", ui.story.bindings)) } }
                if names_everyone { { glossed(ui, "P is everyone. ") } }
                { protocol.footnote }
            </p>
            if ui.tab.panel() == Panel::Round && ui.state.shows_shortcuts() { { shortcuts(ui) } }
            if let Some(it) = shows_waste.then(|| Waste::of(&ui.trace)).flatten() { { waste(ui, &it) } }
            <p class="credit" translate="no">{ if ui.tab.panel() == Panel::Round { protocol.credit } else { Protocol::named("fixed-point").map_or("", |it| it.credit) } }</p>
        </>
    }
}

fn shortcuts(ui: &RunUi) -> Html {
    let entry = |name, title, shortcut| {
        Entry::plain(name, title, "", Edit::Options(Shortcut::options(shortcut)))
    };
    let wrong = Shortcut::ALL
        .iter()
        .map(|&it| Entry { group: "Tempting shortcuts", ..entry(it.name(), it.title(), Some(it)) });
    let entries = [entry("none", "ConCon's own rules", None)].into_iter().chain(wrong);
    let current = Shortcut::of(ui.run().options()).map_or("none", Shortcut::name);
    html! { <div class="rule">{ select(ui, "Rule", current, entries.collect()) }</div> }
}

/// The panel shrinks when a lesson's card or the checks grow.
fn reveal_on_resize(list: &NodeRef) -> impl FnOnce() + use<> {
    let list = list.clone();
    on_resize(list.get().and_then(|list| list.parent_element()), move || reveal(&list))
}

fn reveal(list: &NodeRef) {
    let Some(list) = list.cast::<web_sys::Element>() else { return };
    let (Some(panel), Ok(Some(lit))) = (list.parent_element(), list.query_selector(".now")) else {
        return;
    };
    // The whole line if it fits, and its present step in any case.
    lit.parent_element().iter().for_each(|line| frame::reveal(&panel, line, 0.0));
    frame::reveal(&panel, &lit, 8.0);
}

fn row(ui: &RunUi, index: usize, line: &Line) -> Html {
    let tone = match line.tone {
        Tone::View => "view",
        Tone::Good => "good",
        Tone::Bad => "bad",
        Tone::Horizon => "horizon",
        Tone::Core => "core",
    };
    let beats = ui.story.beats.iter().enumerate().filter(|(_, beat)| beat.line == index);
    let lit = ui.current().line == index;
    html! {
        <li class={classes!(tone, lit.then_some("lit"))} aria-current={lit.then_some("step")}>
            <code translate="no">{ glossed(ui, line.code) }</code>
            { for beats.map(|(number, beat)| working(ui, number, beat)) }
        </li>
    }
}

/// A beat still to come keeps its place, so that the panel does not jump.
pub(super) fn working(ui: &RunUi, number: usize, beat: &Beat) -> Html {
    let signs = beat.questions.iter().any(Question::is_about_a_chain);
    let class = classes!(
        "working",
        (number > ui.beat).then_some("later"),
        (number == ui.beat).then_some("now")
    );
    html! {
        <div {class}>
            <button type="button" class="value" translate="no" title="Play this step" onclick={ui.on(RunAction::Beat(number))}>
                { &beat.working }
            </button>
            if !beat.questions.is_empty() {
                <span class={classes!("why", signs.then_some("chains"))}>{ if signs { "chain for" } else { "why" } }{ for beat.questions.iter().map(|question| ask(ui, question)) }</span>
            }
        </div>
    }
}

fn ask(ui: &RunUi, question: &Question) -> Html {
    let asked = ui.answer.as_ref().is_some_and(|answer| answer.question == *question);
    html! {
        <button type="button" translate="no" aria-pressed={aria(asked)} aria-label={format!("Why {}?", question.about)}
            onclick={ui.on(RunAction::Ask(question.clone()))}>
            { format!("{}?", question.about) }
        </button>
    }
}
