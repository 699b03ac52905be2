//! An open puzzle: its picture and moves in place of the grid, and its panel.

use corescope_scene::exhibit::{Exhibit, Move};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::{Props, aria, checks, legend};
use crate::state::Action;
use crate::store::Ui;

fn markup(svg: &str) -> Html {
    Html::from_html_unchecked(svg.to_owned().into())
}

/// A move is not taken while the exhibit that offers it is out of date. The key keeps the
/// focus on the same move when others come and go.
fn offer(ui: &Ui, stale: bool, offer: &Move, place: Option<[i32; 4]>) -> Html {
    let style = place.map(|[x, y, w, h]| format!("left:{x}px;top:{y}px;width:{w}px;height:{h}px"));
    let name = place.map(|_| offer.label.clone());
    html! {
        <button type="button" key={offer.label.clone()} class={if place.is_some() { "spot" } else { "move" }} {style} aria-label={name.clone()} title={name}
            aria-pressed={offer.pressed.map(aria)} aria-disabled={stale.then_some("true")}
            onclick={(!stale).then(|| ui.on(Action::Move(offer.clone())))}>
            if place.is_none() { { &offer.label } }
        </button>
    }
}

#[function_component]
pub(crate) fn PuzzleStage(Props { ui }: &Props) -> Html {
    let stage = use_node_ref();
    use_effect_with((stage.clone(), ui.store.clone()), |(stage, store)| {
        let (element, store) = (stage.cast::<Element>(), store.clone());
        let measured = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            measured.iter().for_each(|it| {
                store.dispatch(Action::Room((it.client_width(), it.client_height())))
            });
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok();
        observer.iter().zip(&element).for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(measure);
        }
    });
    let Some(puzzling) = &ui.puzzling else { return Html::default() };
    let (exhibit, stale) = (&puzzling.exhibit, ui.is_behind());
    let tray = |(name, moves): &(String, Vec<Move>)| {
        html! {
            <div class="chips" key={name.clone()} role="group" aria-label={name.clone()}><small>{ name }</small><>{ for moves.iter().map(|it| offer(ui, stale, it, None)) }</></div>
        }
    };
    html! {
        <>
            <div class="exhibit" ref={stage} role="group" aria-label={exhibit.heading.clone()} aria-busy={aria(stale)}>
                <div>{ markup(&exhibit.picture) }</div>
                <div>{ for exhibit.spots.iter().map(|(place, it)| offer(ui, stale, it, Some(*place))) }</div>
            </div>
            <ul class="legend" aria-label="Key to the picture">
                { for exhibit.legend.iter().map(|[class, symbol, meaning]| legend::entry(class, symbol, meaning)) }
            </ul>
            <div class="trays">{ for exhibit.trays.iter().map(tray) }</div>
        </>
    }
}

pub(crate) fn puzzle_panel(exhibit: &Exhibit) -> Html {
    let mut rows = exhibit.table.iter();
    let heading = rows.next().map(|row| {
        row.iter().map(|text| html! { <th scope="col">{ text }</th> }).collect::<Html>()
    });
    let row = |row: &Vec<String>| html! { <tr>{ for row.iter().map(|text| html! { <td>{ text }</td> }) }</tr> };
    let verdict = |[class, name, words]: &[String; 3]| html! { <li {class}>{ checks::verdict(class, name, words) }</li> };
    html! {
        <>
            <div class="subject ruled"><h2>{ if exhibit.heading.is_empty() { "Loading…" } else { &exhibit.heading } }</h2></div>
            <div class="panel" tabindex="0">
                <div class="sheet">
                    if !exhibit.claim.is_empty() { <p class="finding">{ &exhibit.claim }</p> }
                    <p class="rules">{ &exhibit.summary }</p>
                    if let Some(heading) = heading { <table class="depths"><thead><tr>{ heading }</tr></thead><tbody>{ for rows.map(row) }</tbody></table> }
                    <small>{ &exhibit.note }</small>
                    <div class="inset">{ markup(&exhibit.inset) }</div>
                </div>
            </div>
            <section class="checks" aria-label="Properties"><ul>{ for exhibit.verdicts.iter().map(verdict) }</ul></section>
        </>
    }
}
