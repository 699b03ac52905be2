//! The protocol, the model and the sizes.

use corescope_engine::notation::quote;
use corescope_engine::{Choice, Edit, Model, Protocol};
use yew::prelude::*;

use super::Props;
use super::field::Field;
use super::select::{Entry, select};
use crate::state::{Action, Notice};
use crate::store::Ui;

#[function_component]
pub(super) fn Settings(Props { ui }: &Props) -> Html {
    let run = ui.run();
    let protocols =
        Protocol::all().iter().map(|&it| Entry::protocol(it, Edit::Protocol(it).into()));
    let models = Model::ALL.iter().map(|&it| Entry::model(it, Edit::Model(it).into()));
    let actions =
        [None].into_iter().chain(Choice::ALL.iter().copied().map(Some)).map(|choice| Entry {
            name: choice.map_or("none", Choice::name),
            title: choice.map_or("None", Choice::title),
            summary: choice.map_or(
                "Something for all to do at once, as soon as the core allows.",
                Choice::rule,
            ),
            action: Edit::Action(choice).into(),
        });
    html! {
        <div class="settings">
            { select(ui, "Protocol", run.protocol().name, protocols.collect()) }
            { select(ui, "Failures", run.model().name(), models.collect()) }
            { select(ui, "Action", run.action().map_or("none", Choice::name), actions.collect()) }
            { stepper(ui, "Processes n", run.n(), Edit::Processes) }
            { stepper(ui, "Max faulty t", run.t(), Edit::MaxFaulty) }
            { stepper(ui, "Rounds", run.rounds(), Edit::Rounds) }
            { for run.window().map(|window| stepper(ui, "Window m", window, Edit::Window)) }
        </div>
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
