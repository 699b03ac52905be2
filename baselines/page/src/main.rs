//! The plain way to draw the grid in Yew: one SVG line for each edge. It runs no protocol.
//! The address ends in `#n,rounds`.

use std::collections::HashSet;

use yew::prelude::*;

#[function_component]
fn Grid() -> Html {
    let blocked = use_state(HashSet::<(u32, u32, u32)>::new);
    let fragment = gloo::utils::window().location().hash().unwrap_or_default();
    let sizes: Vec<u32> = fragment.split(['#', ',']).filter_map(|part| part.parse().ok()).collect();
    let [n, rounds] = sizes[..] else { return html! { "End the address in #16,20" } };
    let line = |edge @ (round, from, to): (u32, u32, u32)| {
        let stroke = if blocked.contains(&edge) { "red" } else { "grey" };
        let blocked = blocked.clone();
        let onclick = move |_| blocked.set(&*blocked ^ &HashSet::from([edge]));
        let [x1, y1, x2, y2] =
            [80 * round, 20 * from, 80 * (round + 1), 20 * to].map(|it| it.to_string());
        html! { <line {x1} {y1} {x2} {y2} {stroke} {onclick} /> }
    };
    let edges = (0..rounds * n * n)
        .map(|index| (index / (n * n), index / n % n, index % n))
        .filter(|edge| edge.1 != edge.2);
    html! { <svg width={(80 * rounds).to_string()} height={(20 * n).to_string()}>{ for edges.map(line) }</svg> }
}

fn main() {
    yew::Renderer::<Grid>::new().render();
}
