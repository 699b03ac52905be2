//! The list of the user's runs, with the backup of those and of their progress.

use std::rc::Rc;

use corescope_course::{Origin, SavedRun};
use corescope_formats::Document;
use corescope_model::notation::{count, quote};
use corescope_scene::thumbnail;
use js_sys::{Date, JSON};
use yew::prelude::*;

use super::controls::icons::{BIN, COPY, icon_button};
use super::controls::{Field, Picker, button};
use crate::browser::download;
use crate::course::COURSE;
use crate::state::{Action, ListAction, RunAction, RunId, name_of};
use crate::store::Ui;

pub(super) const FRAGILE: &str =
    "Safari erases what a site has stored after a week without a visit";

pub(super) fn my_runs(ui: &Ui) -> Html {
    let is_coursework =
        |run: &SavedRun| matches!(run.origin, Origin::Lesson(_) | Origin::Exercise(_));
    let (coursework, own): (Vec<_>, Vec<_>) =
        ui.mine.listed().into_iter().partition(|run| is_coursework(run.1));
    let list = |runs: &[(&RunId, &Rc<SavedRun>)]| {
        let runs: Vec<_> = runs.iter().map(|&(id, run)| (id.clone(), run.clone())).collect();
        html! { <Shelf ui={ui.clone()} {runs} /> }
    };
    let refused = ui.mine.runs.keys().filter(|id| ui.mine.is_refused(id)).count();
    let report = match (&*ui.mine.report, ui.mine.obstacle) {
        ("", None) => "Whatever you edit is saved here by itself.",
        (report, _) => report,
    };
    html! {
        <div class="my-runs">
            <div class="row report">
                <p role="status">
                    { report }
                    if refused > 0 { <b>{ format!(" This browser would not save {}, which will be gone when you leave.", count(refused, "run")) }</b> }
                </p>
                if !ui.mine.removed.is_empty() { { button("Undo", "", ui.on(ListAction::BringBack)) } }
            </div>
            <div class="shelf">
                { list(&own) }
                if ui.mine.runs.is_empty() { <p class="empty">{ "There is nothing here yet. Block a message in any run, and that run appears here." }</p> }
                if !coursework.is_empty() {
                    <details open={own.is_empty()}>
                        <summary>{ format!("{} from lessons and exercises", count(coursework.len(), "run")) }</summary>
                        { list(&coursework) }
                    </details>
                }
            </div>
            { backup(ui) }
        </div>
    }
}

/// A long list shows this many rows at first, and as many more at each request.
const PAGE: usize = 30;

#[derive(Properties, PartialEq)]
struct ShelfProps {
    ui: Ui,
    runs: Vec<(RunId, Rc<SavedRun>)>,
}

#[function_component]
fn Shelf(ShelfProps { ui, runs }: &ShelfProps) -> Html {
    let shown = use_state(|| PAGE);
    let (count_shown, rest) = (*shown, runs.len().saturating_sub(*shown));
    let show_more = Callback::from(move |_| shown.set(count_shown + PAGE));
    html! {
        <>
            <ul>{ for runs.iter().take(count_shown).map(|(id, run)| row(ui, id, run)) }</ul>
            if rest > 0 { { button(format!("Show more ({rest} older)"), "more", show_more) } }
        </>
    }
}

fn backup(ui: &Ui) -> Html {
    let store = ui.store.clone();
    let safety = match (ui.mine.obstacle, ui.mine.persistent) {
        (Some(cause), _) => format!("This browser is not saving your work. {cause}"),
        (None, true) => format!(
            "This browser has agreed to keep your runs and progress until you clear its data. Even so, {FRAGILE}."
        ),
        (None, false) => format!(
            "Your runs and progress are in this browser only, and it has not promised to keep them. {FRAGILE}."
        ),
    };
    html! {
        <div class="backup">
            <p class={classes!(ui.mine.obstacle.map(|_| "warning"))}>{ safety }{ " A backup holds them all in one file, which you can also import on another device." }</p>
            <div class="row">
                { button("Export a backup", "primary", Callback::from(move |_| download::backup(&store))) }
                <Picker label="Import a backup" store={ui.store.clone()} />
                if ui.progress.scores().next().is_some() { { button("Reset my progress", "reset", ui.on(ListAction::ResetProgress)) } }
            </div>
        </div>
    }
}

fn row(ui: &Ui, id: &RunId, run: &Rc<SavedRun>) -> Html {
    let (name, is_open) = (name_of(&run.document), ui.work.id == *id);
    let rename = ui.with({
        let id = id.clone();
        move |title| ListAction::Rename(id.clone(), title).into()
    });
    let compare = match &run.document {
        Document::Run(other) if !is_open && ui.open.run().is_some() => {
            let (store, action) =
                (ui.store.clone(), RunAction::Against(id.to_string(), other.clone()));
            Some(Callback::from(move |_| {
                store.dispatch(action.clone());
                store.dispatch(Action::Dialog(None));
            }))
        }
        _ => None,
    };
    html! {
        <li key={id.to_string()} data-id={id.to_string()} aria-current={is_open.then_some("true")}>
            <Thumbnail run={run.clone()} />
            <div class="about">
                <Field class="title" label={format!("Rename {name}")} placeholder="Untitled run" value={run.document.title().to_owned()} commit={rename} />
                <small>if ui.mine.is_refused(id) { <b>{ "Not saved" }</b> } else { { date(run.changed) } }{ format!(" · {}", description(ui, id, run)) }</small>
            </div>
            <div class="row">
                if let Some(onclick) = compare { <button type="button" aria-label={format!("Compare with {name}")} {onclick}>{ "Compare" }</button> }
                <button type="button" aria-label={format!("Open {name}")} onclick={ui.on(Action::Reopen(id.clone()))}>{ "Open" }</button>
                { icon_button(COPY, format!("Copy {name}"), true, ui.on(ListAction::Copy(id.clone()))) }
                { icon_button(BIN, format!("Delete {name}"), true, ui.on(ListAction::Delete(id.clone()))) }
            </div>
        </li>
    }
}

pub(super) fn date(changed: Option<i64>) -> String {
    let Some(changed) = changed else { return "Not saved yet".into() };
    let style = JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    Date::new(&(changed as f64).into()).to_locale_string("default", &style).into()
}

fn description(ui: &Ui, id: &RunId, run: &SavedRun) -> String {
    let origin = match &run.origin {
        Origin::Own => None,
        Origin::Example(id) => COURSE
            .example(id)
            .map(|it| format!("Edited from the example {}", quote(it.document.title()))),
        Origin::Lesson(_) => Some("From a lesson".into()),
        Origin::Exercise(exercise) => {
            let is_current = ui.mine.current_attempt(exercise) == Some(id);
            let which = if is_current { "Your current" } else { "An earlier" };
            Some(format!("{which} attempt at {}", quote(&exercise.title)))
        }
    };
    let system = match &run.document {
        Document::Run(run) => format!("{}, n = {}, t = {}", run.protocol().title, run.n, run.t),
        Document::Puzzle(_) => "Puzzle".into(),
    };
    origin.map_or(system.clone(), |origin| format!("{system} · {origin}"))
}

#[derive(Properties, PartialEq)]
struct ThumbnailProps {
    run: Rc<SavedRun>,
}

/// A component, so that it is drawn again only when its run changes.
#[function_component]
fn Thumbnail(ThumbnailProps { run }: &ThumbnailProps) -> Html {
    html! { <div class="thumbnail">{ Html::from_html_unchecked(thumbnail(&run.document, run.place).into()) }</div> }
}
