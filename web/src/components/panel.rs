//! The side panel: the selected node, and tabs that explain or edit its round.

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
use crate::state::{Action, Tab};
use crate::store::Ui;

pub(crate) fn panel(ui: &Ui) -> Html {
    let node = ui.selected;
    let open_menu = ui.with(move |event: MouseEvent| {
        let rect = event.target_unchecked_into::<Element>().get_bounding_client_rect();
        Action::Menu(node, Point::new(rect.left(), rect.bottom()))
    });
    let tabs = Tab::ALL.into_iter().filter(|(tab, _)| tab.applies(&ui.trace));
    let tab = |(tab, label): (Tab, &'static str)| {
        html! {
            <button type="button" role="tab" aria-selected={aria(ui.tab == tab)} onclick={ui.on(Action::Tab(tab))}>
                { label }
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
            <div class="panel" role="tabpanel" tabindex="0" aria-label={Tab::ALL[ui.tab as usize].1}>
                { match ui.tab {
                    Tab::Round | Tab::FixedPoint => html! { <Pseudocode ui={ui.clone()} /> },
                    Tab::Matrix => html! { <Matrix ui={ui.clone()} /> },
                    Tab::Messages => messages(ui),
                    Tab::Conflicts => conflicts(ui),
                    Tab::Lies => html! { <Lies ui={ui.clone()} /> },
                    Tab::Compare => compare(ui),
                    Tab::WhyNot => why_not(ui),
                    Tab::Search => search(ui),
                } }
            </div>
        </>
    }
}
