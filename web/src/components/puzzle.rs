//! An open puzzle: its picture and moves in place of the grid, and its panel.

use corescope_puzzles::{Button, DepthRow, DepthTable, MoveGroup, Outcome, Rules, Verdict};
use corescope_scene::{ClickArea, Point, puzzle_key};
use web_sys::Element;
use yew::prelude::*;

use super::controls::{aria, placed, verdict};
use super::run::key_items;
use crate::browser::events::on_resize;
use crate::state::{Action, OpenPuzzle};
use crate::store::{Props, Ui};

fn markup(svg: &str) -> Html {
    Html::from_html_unchecked(svg.to_owned().into())
}

/// The key keeps the focus on the same move when others come and go.
fn spot(ui: &Ui<OpenPuzzle>, ClickArea { rect, on_click: offer }: &ClickArea) -> Html {
    html! {
        <button type="button" key={offer.label.clone()} class="spot" style={placed(*rect)} aria-label={offer.label.clone()} title={offer.label.clone()}
            aria-pressed={offer.pressed.map(aria)} onclick={ui.on(Action::Move(offer.clone()))} />
    }
}

fn tray(
    ui: &Ui<OpenPuzzle>,
    MoveGroup { title, buttons }: &MoveGroup,
    class: Option<&'static str>,
) -> Html {
    let button = |button: &Button| {
        let offer = button.offer();
        html! {
            <button type="button" key={button.label()} class="move" aria-pressed={offer.and_then(|it| it.pressed).map(aria)}
                aria-disabled={offer.is_none().then_some("true")} onclick={offer.map(|it| ui.on(Action::Move(it.clone())))}>
                { button.label() }
            </button>
        }
    };
    html! {
        <div class={classes!("chips", class)} key={title.clone()} role="group" aria-label={title.clone()}><small>{ title }</small><>{ for buttons.iter().map(button) }</></div>
    }
}

#[function_component]
pub(crate) fn PuzzleStage(Props { ui }: &Props<OpenPuzzle>) -> Html {
    let stage = use_node_ref();
    let measure = {
        let (stage, store) = (stage.clone(), ui.store.clone());
        move || {
            if let Some(it) = stage.cast::<Element>() {
                let size = Point::new(it.client_width().into(), it.client_height().into());
                store.dispatch(Action::Room(size));
            }
        }
    };
    let (observed, resized) = (stage.clone(), measure.clone());
    use_effect_with((), move |()| on_resize(observed.cast(), resized));
    // A puzzle that opens with another size is put right.
    use_effect_with(ui.room, move |_| measure());
    let (slide, picture) = (&ui.slide, &ui.picture);
    let overflow = picture.overflow.iter().map(|group| tray(ui, group, Some("overflow")));
    let trays = slide.buttons.iter().map(|group| tray(ui, group, None)).chain(overflow);
    html! {
        <>
            <div class="exhibit" ref={stage} role="group" aria-label={slide.narration.heading.clone()}>
                <div translate="no">{ markup(&picture.svg) }</div>
                <div>{ for picture.click_areas.iter().map(|it| spot(ui, it)) }</div>
            </div>
            <ul class="legend" aria-label="Key to the picture">{ key_items(&puzzle_key(&slide.notes)) }</ul>
            <div class="trays">{ for trays }</div>
        </>
    }
}

pub(crate) fn puzzle_panel(OpenPuzzle { puzzle, slide, picture, .. }: &OpenPuzzle) -> Html {
    let notes = &slide.notes;
    html! {
        <>
            <div class="subject ruled"><h2>{ &slide.narration.heading }</h2></div>
            <div class="panel" tabindex="0">
                <div class="sheet">
                    if let Some(claim) = notes.claim { <p class="finding">{ claim }</p> }
                    { rules(&notes.rules) }
                    if let Some(table) = &notes.depths { { depths(table) } }
                    <div class="inset" translate="no">{ markup(&picture.inset) }</div>
                    <small>{ &notes.footnote }</small>
                    <p class="credit" translate="no">{ puzzle.setup.credit() }</p>
                </div>
            </div>
            <section class="checks" aria-label="Properties"><ul>{ for slide.verdicts.iter().map(check) }</ul></section>
        </>
    }
}

fn rules(rules: &Rules) -> Html {
    match rules {
        Rules::Story(story) => html! { <p>{ story }</p> },
        Rules::Steps { title, steps } => html! {
            <div class="numbered"><h3>{ title }</h3><ol>{ for steps.iter().map(|step| html! { <li>{ step }</li> }) }</ol></div>
        },
    }
}

fn depths(table: &DepthTable) -> Html {
    let row = |row: &DepthRow| html! { <tr><td>{ &row.fact }</td><td>{ &row.depth }</td></tr> };
    html! {
        <table class="depths">
            <thead><tr><th scope="col">{ table.fact_heading }</th><th scope="col">{ table.depth_heading }</th></tr></thead>
            <tbody>{ for table.rows.iter().map(row) }</tbody>
        </table>
    }
}

fn check(judged: &Verdict) -> Html {
    let class = match judged.outcome {
        Outcome::Holds => "holds",
        Outcome::Pending => "pending",
        Outcome::Violated(_) if judged.promised => "violated",
        Outcome::Violated(_) => "unpromised",
    };
    html! { <li {class}>{ verdict(class, judged.title, judged.remark()) }</li> }
}
