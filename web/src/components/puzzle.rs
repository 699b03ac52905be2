//! An open puzzle: its picture and moves in place of the grid, and its panel.

use corescope_puzzles::{DepthRow, DepthTable, Move, MoveGroup, Outcome, Swatch, Verdict};
use corescope_scene::Point;
use web_sys::Element;
use yew::prelude::*;

use super::controls::{aria, placed, swatch, verdict};
use crate::browser::events::on_resize;
use crate::state::{Action, OpenPuzzle};
use crate::store::{Props, Ui};

fn markup(svg: &str) -> Html {
    Html::from_html_unchecked(svg.to_owned().into())
}

/// The key keeps the focus on the same move when others come and go.
fn offer(ui: &Ui<OpenPuzzle>, offer: &Move, place: Option<[i32; 4]>) -> Html {
    let style = place.map(placed);
    let name = place.map(|_| offer.label.clone());
    html! {
        <button type="button" key={offer.label.clone()} class={if place.is_some() { "spot" } else { "move" }} {style} aria-label={name.clone()} title={name}
            aria-pressed={offer.pressed.map(aria)}
            onclick={ui.on(Action::Move(offer.clone()))}>
            if place.is_none() { { &offer.label } }
        </button>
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
    let buttons = |MoveGroup { title, moves }: &MoveGroup| {
        html! {
            <div class="chips" key={title.clone()} role="group" aria-label={title.clone()}><small>{ title }</small><>{ for moves.iter().map(|it| offer(ui, it, None)) }</></div>
        }
    };
    html! {
        <>
            <div class="exhibit" ref={stage} role="group" aria-label={slide.narration.heading.clone()}>
                <div translate="no">{ markup(&picture.svg) }</div>
                <div>{ for picture.click_areas.iter().map(|it| offer(ui, &it.on_click, Some(it.rect))) }</div>
            </div>
            <ul class="legend" aria-label="Key to the picture">
                { for slide.notes.legend.iter().map(|it| swatch(swatch_class(it.swatch), it.symbol, it.meaning)) }
            </ul>
            <div class="trays">{ for slide.buttons.iter().chain(&picture.overflow).map(buttons) }</div>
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
                    <p class="rules">{ &notes.rules }</p>
                    if let Some(table) = &notes.depths { { depths(table) } }
                    <small>{ &notes.footnote }</small>
                    <div class="inset" translate="no">{ markup(&picture.inset) }</div>
                    <p class="credit" translate="no">{ puzzle.setup.credit() }</p>
                </div>
            </div>
            <section class="checks" aria-label="Properties"><ul>{ for slide.verdicts.iter().map(check) }</ul></section>
        </>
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

fn swatch_class(swatch: Swatch) -> &'static str {
    match swatch {
        Swatch::Failure => "lost",
        Swatch::Highlight => "core",
        Swatch::World => "world",
        Swatch::Link => "good",
        Swatch::Message => "chosen",
        Swatch::Zero => "zero",
        Swatch::One => "one",
        Swatch::Bivalent => "both",
        Swatch::Blocked => "neither",
    }
}
