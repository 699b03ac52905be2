//! The side panel: the selected node, and tabs that explain or edit its round.

use corescope_protocols::Panel;
use corescope_scene::Point;
use web_sys::Element;
use yew::prelude::*;

use super::compare::compare;
use super::conflicts::conflicts;
use super::lies::Lies;
use super::matrix::Matrix;
use super::messages::messages;
use super::pseudocode::Pseudocode;
use super::search::search;
use super::why_not::why_not;
use super::{aria, button};
use crate::state::Action;
use crate::store::Ui;

pub(crate) fn panel(ui: &Ui) -> Html {
    let node = ui.selected;
    let open_menu = ui.with(move |event: MouseEvent| {
        let rect = event.target_unchecked_into::<Element>().get_bounding_client_rect();
        Action::Menu(node, Point::new(rect.left(), rect.bottom()))
    });
    let tabs = Panel::ALL.iter().copied().filter(|&tab| ui.run().has_panel(tab));
    let tab = |tab: Panel| {
        html! {
            <button type="button" role="tab" aria-selected={aria(ui.tab == tab)} onclick={ui.on(Action::Tab(tab))}>
                { tab.title() }
            </button>
        }
    };
    html! {
        <>
            <div class="subject">
                <h2>{ format!("Process {} at time {}", node.process.number(), node.time) }</h2>
                if ui.trace.faulty_at(node.time).contains(node.process) { <em>{ "faulty" }</em> }
                { button("Edit node", "", open_menu) }
            </div>
            <div class="tabs" role="tablist">{ for tabs.map(tab) }</div>
            <div class="panel" role="tabpanel" tabindex="0" aria-label={ui.tab.title()}>
                { match ui.tab {
                    Panel::Round | Panel::FixedPoint => html! { <Pseudocode ui={ui.clone()} /> },
                    Panel::Matrix => html! { <Matrix ui={ui.clone()} /> },
                    Panel::Messages => messages(ui),
                    Panel::Conflicts => conflicts(ui),
                    Panel::Lies => html! { <Lies ui={ui.clone()} /> },
                    Panel::Compare => compare(ui),
                    Panel::WhyNot => why_not(ui),
                    Panel::Search => search(ui),
                } }
            </div>
        </>
    }
}
