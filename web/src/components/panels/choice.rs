//! The Choice tab: the worlds that the selected core leaves open, and the actions enabled in them.

use corescope_model::notation::{big, quote, shorten};
use corescope_runs::{Choice, Known, Prospect};
use yew::prelude::*;

use super::choice_editor::editor;
use crate::components::controls::{button, glossed};
use crate::state::Action;
use crate::store::RunUi;

/// So many would push the actions out of sight, so they scroll.
const MANY_FACTS: usize = 20;
/// In characters. The rule of one action may repeat the conditions of all the others.
const LONGEST_RULE: usize = 600;

pub(super) fn choice(ui: &RunUi) -> Html {
    let node = ui.selected.process.at(ui.core_time());
    let Some((choice, known)) = ui.run().choice().zip(corescope_runs::known(&ui.trace, node))
    else {
        return Html::default();
    };
    let prospect = choice.prospect(&known);
    let made = ui.trace.decision(node.process);
    let worlds = match prospect.worlds {
        1 => "1 world".into(),
        worlds => format!("{} worlds", big(worlds)),
    };
    let action = |index: usize| {
        let is_chosen =
            made.is_some_and(|it| it.time <= node.time && it.value == choice.actions[index].name);
        enabled(choice, &prospect, index, is_chosen)
    };
    html! {
        <div class="sheet">
            <p class="finding">{ glossed(ui, &format!("The core of {node} leaves {worlds} open.")) }</p>
            { facts(ui, choice, &known) }
            <small>
                { "Only the core counts: what a process has merely seen, the others may lack." }
                if known.failure.is_none() { { " “failure” stays open until the core shows a loss, since one may yet come." } }
            </small>
            <ul class="enabled">{ for (0..choice.actions.len()).map(action) }</ul>
            { match made {
                Some(made) if made.time != node.time => html! {
                    <div>{ button(format!("Go to time {}, when {} chooses", made.time, node.process), "", ui.on(Action::Seek(made.time))) }</div>
                },
                _ => Html::default(),
            } }
            { editor(ui, choice) }
        </div>
    }
}

/// Each thing that the choice speaks of, settled or open.
fn facts(ui: &RunUi, choice: &Choice, known: &Known) -> Html {
    let fact = |name: String, truth: Option<bool>, words: [&'static str; 2]| {
        let word = truth.map_or("?", |truth| words[usize::from(truth)]);
        html! { <li class={classes!(truth.map(|_| "settled"))}><small>{ name }</small><b>{ word }</b></li> }
    };
    let voters = ui.run().everyone().iter().filter(|_| choice.reads_values());
    let values = voters.map(|process| fact(process.to_string(), known.value(process), ["0", "1"]));
    let words = choice.words().into_iter().zip(&known.words);
    let words = words.map(|(word, &given)| fact(quote(word), given, ["no", "yes"]));
    let failure =
        choice.reads_failure().then(|| fact("failure".into(), known.failure, ["no", "yes"]));
    let facts: Vec<Html> = values.chain(words).chain(failure).collect();
    let scrolls = facts.len() >= MANY_FACTS;
    html! {
        <ul class={classes!("facts", scrolls.then_some("many"))} tabindex={scrolls.then_some("0")} translate="no"
            aria-label="What the core settles. A question mark is still open.">{ facts }</ul>
    }
}

fn enabled(choice: &Choice, prospect: &Prospect, index: usize, is_chosen: bool) -> Html {
    let (count, name) = (prospect.enabled[index], shorten(&choice.actions[index].name, 32));
    let is_certain = count == prospect.worlds;
    let share = match count {
        0 => "in none".into(),
        _ if is_certain => "in all".into(),
        _ if prospect.worlds - count < count / 1000 => {
            format!("in all but {}", big(prospect.worlds - count))
        }
        _ => format!("in {} of {}", big(count), big(prospect.worlds)),
    };
    // A bar is full or empty only if the count is.
    let (least, most) = (if count == 0 { 0.0 } else { 2.0 }, if is_certain { 100.0 } else { 98.0 });
    let percent = (100.0 * count as f64 / prospect.worlds as f64).clamp(least, most);
    html! {
        <li class={classes!(is_certain.then_some("certain"), is_chosen.then_some("chosen"))}>
            <div class="row"><b translate="no">{ name }</b>if is_chosen { <em>{ "✓ chosen" }</em> }<span>{ format!("enabled {share}") }</span></div>
            <div class="share" aria-hidden="true"><i style={format!("width:{}%", percent as u32)} /></div>
            <small>{ "Enabled if " }<code translate="no">{ shorten(&choice.enabled_in_words(index), LONGEST_RULE) }</code></small>
        </li>
    }
}
