//! The map of runs, in the place of the grid.

use std::rc::Rc;

use corescope_scene::{MapPicture, Point, map_key};
use web_sys::Element;
use yew::prelude::*;

use super::legend::key_items;
use crate::browser::events::on_resize;
use crate::components::controls::placed;
use crate::state::{Action, OpenRun};
use crate::store::Props;

#[function_component]
pub(crate) fn MapStage(Props { ui }: &Props<OpenRun>) -> Html {
    let (stage, size) = (use_node_ref(), use_state_eq(|| None));
    use_effect_with((), {
        let (stage, size) = (stage.clone(), size.clone());
        let measure = |it: Element| Point::new(it.client_width().into(), it.client_height().into());
        move |()| on_resize(stage.cast(), move || size.set(stage.cast().map(measure)))
    });
    let map = ui.tab.map().and_then(|map| map.clone().ok());
    // The memo keeps its map alive, so no other can come to have that address.
    let drawn = use_memo((map.as_ref().map(Rc::as_ptr), *size), |(_, size)| {
        map.clone().zip(*size).map(|(map, size)| (MapPicture::new(&map, size), map))
    });
    let spot = |(point, (place, words)): (usize, &([i32; 4], String))| {
        html! {
            <button type="button" class="spot" style={placed(*place)}
                aria-label={words.clone()} title={words.clone()} onclick={ui.on(Action::OpenPoint(point))} />
        }
    };
    html! {
        <>
            <div class="exhibit map" ref={stage} role="group" aria-label="The map of runs">
                if let Some((picture, map)) = &*drawn {
                    <div class="arriving" key={map.at.0} translate="no">{ Html::from_html_unchecked(picture.svg.clone().into()) }</div>
                    <div key="spots">{ for picture.spots.iter().enumerate().map(spot) }</div>
                } else if let Some(Err(refused)) = ui.tab.map() {
                    <p class="warning" role="alert">{ format!("There is no map here: {refused}. Try three processes and one crash.") }</p>
                }
            </div>
            <ul class="legend" aria-label="Key to the map">{ for map.map(|map| key_items(&map_key(&map))) }</ul>
        </>
    }
}
