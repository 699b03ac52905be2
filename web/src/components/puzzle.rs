//! An open puzzle: its picture and moves in place of the grid, and its panel.

use corescope_scene::{Move, Point};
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
    let exhibit = &ui.exhibit;
    let tray = |(name, moves): &(String, Vec<Move>)| {
        html! {
            <div class="chips" key={name.clone()} role="group" aria-label={name.clone()}><small>{ name }</small><>{ for moves.iter().map(|it| offer(ui, it, None)) }</></div>
        }
    };
    html! {
        <>
            <div class="exhibit" ref={stage} role="group" aria-label={exhibit.heading.clone()}>
                <div translate="no">{ markup(&exhibit.picture) }</div>
                <div>{ for exhibit.spots.iter().map(|(place, it)| offer(ui, it, Some(*place))) }</div>
            </div>
            <ul class="legend" aria-label="Key to the picture">
                { for exhibit.legend.iter().map(|[class, symbol, meaning]| swatch(class, symbol, meaning)) }
            </ul>
            <div class="trays">{ for exhibit.trays.iter().map(tray) }</div>
        </>
    }
}

pub(crate) fn puzzle_panel(OpenPuzzle { puzzle, exhibit, .. }: &OpenPuzzle) -> Html {
    let mut rows = exhibit.table.iter();
    let heading = rows.next().map(|row| {
        row.iter().map(|text| html! { <th scope="col">{ text }</th> }).collect::<Html>()
    });
    let row = |row: &Vec<String>| html! { <tr>{ for row.iter().map(|text| html! { <td>{ text }</td> }) }</tr> };
    let check = |[class, name, words]: &[String; 3]| html! { <li {class}>{ verdict(class, name, words) }</li> };
    html! {
        <>
            <div class="subject ruled"><h2>{ &exhibit.heading }</h2></div>
            <div class="panel" tabindex="0">
                <div class="sheet">
                    if !exhibit.claim.is_empty() { <p class="finding">{ &exhibit.claim }</p> }
                    <p class="rules">{ &exhibit.summary }</p>
                    if let Some(heading) = heading { <table class="depths"><thead><tr>{ heading }</tr></thead><tbody>{ for rows.map(row) }</tbody></table> }
                    <small>{ &exhibit.note }</small>
                    <div class="inset" translate="no">{ markup(&exhibit.inset) }</div>
                    <p class="credit" translate="no">{ puzzle.setup.credit() }</p>
                </div>
            </div>
            <section class="checks" aria-label="Properties"><ul>{ for exhibit.verdicts.iter().map(check) }</ul></section>
        </>
    }
}
