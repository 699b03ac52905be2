//! The side panel: the selected node, and tabs that explain or edit its round.

mod chain_of_runs;
mod chart;
mod checks;
mod compare;
mod conflicts;
mod lies;
mod matrix;
mod messages;
mod pseudocode;
mod search;
mod why_not;

use corescope_protocols::Panel;
use corescope_scene::Point;
use web_sys::Element;
use yew::prelude::*;

use super::controls::{aria, button};
use super::panels::compare::compare;
use super::panels::conflicts::conflicts;
use super::panels::lies::Lies;
use super::panels::matrix::Matrix;
use super::panels::messages::messages;
use super::panels::pseudocode::Pseudocode;
use super::panels::search::search;
use super::panels::why_not::why_not;
use crate::state::{RunAction, Tab};
use crate::store::RunUi;
pub(crate) use chain_of_runs::ChainOfRuns;
pub(crate) use checks::checks;

pub(crate) fn panel(ui: &RunUi) -> Html {
    let node = ui.selected;
    let open_menu = ui.with(move |event: MouseEvent| {
        let rect = event.target_unchecked_into::<Element>().get_bounding_client_rect();
        RunAction::Menu(node, Point::new(rect.left(), rect.bottom())).into()
    });
    let tabs = Panel::ALL.iter().copied().filter(|&tab| ui.run().has_panel(tab));
    let tab = |tab: Panel| {
        html! {
            <button type="button" role="tab" aria-selected={aria(ui.tab.panel() == tab)} onclick={ui.on(RunAction::Show(tab))}>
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
            <div class="panel" role="tabpanel" tabindex="0" aria-label={ui.tab.panel().title()}>
                { match &ui.tab {
                    Tab::Round | Tab::FixedPoint => html! { <Pseudocode ui={ui.clone()} /> },
                    Tab::Matrix => html! { <Matrix ui={ui.clone()} /> },
                    Tab::Messages => messages(ui),
                    Tab::Conflicts => conflicts(ui),
                    Tab::Lies => html! { <Lies ui={ui.clone()} /> },
                    Tab::Compare(rival) => compare(ui, rival),
                    Tab::WhyNot(asked) => why_not(ui, asked),
                    Tab::Search(job) => search(ui, job.as_ref()),
                } }
            </div>
        </>
    }
}
