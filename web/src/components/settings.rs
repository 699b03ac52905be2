//! The protocol, the model and the sizes.

use corescope_engine::notation::quote;
use corescope_engine::{Edit, Model, Protocol};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::Props;
use super::field::Field;
use crate::state::{Action, Notice};
use crate::store::Ui;

#[function_component]
pub(super) fn Settings(Props { ui }: &Props) -> Html {
    let run = ui.run();
    let protocols = Protocol::all().iter().map(|&protocol| Choice {
        name: protocol.name,
        title: protocol.title,
        summary: protocol.summary,
        edit: Edit::Protocol(protocol),
    });
    let models = Model::ALL.iter().map(|&model| Choice {
        name: model.name(),
        title: model.title(),
        summary: model.summary(),
        edit: Edit::Model(model),
    });
    html! {
        <div class="settings">
            <Select ui={ui.clone()} label="Protocol" current={run.protocol().name} choices={protocols.collect::<Vec<_>>()} />
            <Select ui={ui.clone()} label="Failures" current={run.model().name()} choices={models.collect::<Vec<_>>()} />
            { stepper(ui, "Processes n", run.n(), Edit::Processes) }
            { stepper(ui, "Max faulty t", run.t(), Edit::MaxFaulty) }
            { stepper(ui, "Rounds", run.rounds(), Edit::Rounds) }
        </div>
    }
}

#[derive(Clone, PartialEq)]
struct Choice {
    name: &'static str,
    title: &'static str,
    summary: &'static str,
    edit: Edit,
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    ui: Ui,
    label: &'static str,
    current: &'static str,
    choices: Vec<Choice>,
}

#[function_component]
fn Select(SelectProps { ui, label, current, choices }: &SelectProps) -> Html {
    let select = use_node_ref();
    // After a refusal or an undo, the box must go back to what the run has.
    use_effect({
        let (select, current) = (select.clone(), *current);
        move || {
            select.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_value(current))
        }
    });
    let edits = choices.clone();
    let onchange = ui.with(move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        edits[index.max(0) as usize].edit.clone().into()
    });
    let summary =
        choices.iter().find(|choice| choice.name == *current).map(|choice| choice.summary);
    html! {
        <label class="setting">
            <span>{ *label }</span>
            <select ref={select} aria-label={*label} title={summary} {onchange}>
                { for choices.iter().map(|choice| html! {
                    <option value={choice.name} title={choice.summary}>{ choice.title }</option>
                }) }
            </select>
        </label>
    }
}

fn stepper(ui: &Ui, label: &'static str, value: usize, edit: fn(usize) -> Edit) -> Html {
    let commit = ui.with(move |text: String| match text.trim().parse() {
        Ok(number) => edit(number).into(),
        Err(_) => Action::Notify(Notice::problem(format!(
            "{label} takes a whole number, not {}.",
            quote(&text)
        ))),
    });
    let step = |sign: &'static str, word: &str, to: usize| {
        html! {
            <button type="button" tabindex="-1" aria-label={format!("{word} {label}")}
                disabled={to == value} onclick={ui.edit(edit(to))}>{ sign }</button>
        }
    };
    html! {
        <div class="setting">
            <span aria-hidden="true">{ label }</span>
            <div class="stepper">
                { step("−", "Lower", value.saturating_sub(1)) }
                <Field {label} numeric=true value={value.to_string()} {commit} />
                { step("+", "Raise", value + 1) }
            </div>
        </div>
    }
}
