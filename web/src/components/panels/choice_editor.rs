//! The form in which a choice's actions and their conditions are written.

use corescope_runs::{Alternative, BadCondition, Choice, Condition, Edit};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::frame;
use crate::components::controls::icons::{CLOSE, icon_button};
use crate::components::controls::{Field, button, checkbox, value_of};
use crate::state::{Action, RunId};
use crate::store::RunUi;

fn changed(choice: &Choice, change: impl FnOnce(&mut Choice)) -> Action {
    let mut choice = choice.clone();
    change(&mut choice);
    Edit::Choice(choice).into()
}

pub(super) fn editor(ui: &RunUi, choice: &Choice) -> Html {
    let mut names = (choice.actions.len() + 1..).map(|number| format!("action {number}"));
    let name =
        names.find(|name| choice.actions.iter().all(|it| it.name != *name)).unwrap_or_default();
    let new = Alternative { name, pro: Condition::default(), con: Condition::default() };
    html! {
        <details class="program">
            <summary>{ "Edit the actions" }</summary>
            <small>{ "An action must be chosen if its pro holds, and must not if its con does. It is enabled unless its con or another's pro holds." }</small>
            <>{ for (0..choice.actions.len()).map(|index| action(ui, choice, index)) }</>
            <div class="row">
                { button("Add an action", "", ui.on(changed(choice, |it| it.actions.push(new)))) }
                { checkbox("Strict: always choose one", choice.strict, ui.on(changed(choice, |it| it.strict = !it.strict))) }
            </div>
            <small>{ Condition::GRAMMAR }{ ", and failure means that some message is lost." }</small>
        </details>
    }
}

fn action(ui: &RunUi, choice: &Choice, index: usize) -> Html {
    let (action, number) = (&choice.actions[index], index + 1);
    let rename = ui.with({
        let choice = choice.clone();
        move |name: String| changed(&choice, |it| it.actions[index].name = name.trim().into())
    });
    let condition =
        |side: &'static str, value: &Condition, place: fn(&mut Alternative) -> &mut Condition| {
            let (ui, choice) = (ui.clone(), choice.clone());
            let commit = Callback::from({
                let ui = ui.clone();
                move |new| {
                    let mut choice = choice.clone();
                    *place(&mut choice.actions[index]) = new;
                    let edit = Edit::Choice(choice);
                    ui.run().edited(std::slice::from_ref(&edit)).map_err(|it| it.message)?;
                    ui.store.dispatch(edit);
                    Ok(())
                }
            });
            let owner = (ui.state.work.id.clone(), action.name.clone());
            html! { <ConditionField {side} {number} {owner} value={value.clone()} {commit} /> }
        };
    let remove = changed(choice, |it| drop(it.actions.remove(index)));
    html! {
        <div class="alternative" key={index}>
            <div class="row">
                <Field label={format!("Name of action {number}")} value={action.name.clone()} commit={rename} />
                { icon_button(CLOSE, "Remove the action", choice.actions.len() > 1, ui.on(remove)) }
            </div>
            { condition("pro", &action.pro, |it| &mut it.pro) }
            { condition("con", &action.con, |it| &mut it.con) }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    side: &'static str,
    number: usize,
    /// The run and the action that it belongs to.
    owner: (RunId, String),
    value: Condition,
    /// Gives the cause if the run does not take the condition.
    commit: Callback<Condition, Result<(), String>>,
}

/// Unlike a `Field`, it keeps what was typed if that is refused.
#[function_component]
fn ConditionField(Props { side, number, owner, value, commit }: &Props) -> Html {
    let (draft, mistake) = (use_state(|| None::<String>), use_state(|| None::<String>));
    use_effect_with((owner.clone(), value.clone()), {
        let (draft, mistake) = (draft.clone(), mistake.clone());
        move |_| {
            draft.set(None);
            mistake.set(None);
        }
    });
    let warning = use_node_ref();
    use_effect_with((warning.clone(), (*mistake).clone()), |(warning, _)| {
        if let Some(warning) = warning.cast::<Element>()
            && let Ok(Some(panel)) = warning.closest(".panel")
        {
            frame::reveal(&panel, &warning, 8.0);
        }
    });
    let oninput = {
        let draft = draft.clone();
        move |event: InputEvent| draft.set(Some(value_of(&event)))
    };
    let onchange = {
        let (mistake, commit) = (mistake.clone(), commit.clone());
        move |event: Event| {
            let text = value_of(&event);
            let read = if text.trim().is_empty() { Ok(Condition::default()) } else { text.parse() };
            let read = read.map_err(|bad: BadCondition| bad.to_string());
            mistake.set(read.and_then(|condition| commit.emit(condition)).err());
        }
    };
    let written = if value.is_absent() { "" } else { value.text() };
    html! {
        <>
            <label class="row">
                <small>{ *side }</small>
                <input type="text" aria-label={format!("The {side} of action {number}")} placeholder="false" autocomplete="off" autocapitalize="off" spellcheck="false"
                    aria-invalid={mistake.as_ref().map(|_| "true")} value={draft.as_deref().unwrap_or(written).to_owned()} {oninput} {onchange} />
            </label>
            if let Some(bad) = &*mistake { <p class="warning" role="alert" ref={warning}>{ format!("Not changed: {}.", bad.trim_end_matches('.')) }</p> }
        </>
    }
}
