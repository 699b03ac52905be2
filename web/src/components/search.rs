//! The Search tab: look for a run of this system that violates a property.

use corescope_formats::FromJson;
use corescope_model::notation::count;
use corescope_protocols::{Property, Run};
use yew::prelude::*;

use super::button;
use super::select::{Entry, select};
use crate::job::Reply;
use crate::state::Action;
use crate::store::Ui;

pub(super) fn search(ui: &Ui) -> Html {
    let (run, chosen) = (ui.run(), ui.property());
    let entry =
        |it: Property| Entry::plain(it.name(), it.name(), it.meaning(), Action::Property(it));
    let outcome = match ui.inquiry.reply.as_deref() {
        Some(Reply::Searched { summary, violation }) => {
            let found = violation.as_ref().and_then(|(file, node, message)| {
                let open = ui.on(Action::Visit(Run::from_json(file.as_bytes()).ok()?, format!("A violation of {}", chosen.name()), *node));
                Some(html! { <><p><small>{ "In that run: " }</small>{ message }</p><div>{ button("Open the counterexample", "primary", open) }</div></> })
            });
            html! { <><p class="finding" role="status">{ summary }</p>{ for found }</> }
        }
        _ => progress(ui),
    };
    html! {
        <div class="sheet">
            <p>{ format!(
                "Try adversaries against {} with n = {}, t = {} and {}: all of them if they are few enough, and otherwise a sample.",
                run.protocol().title, run.n, run.t, count(run.rounds(), "round")
            ) }</p>
            <div class="row">
                { select(ui, "Property", chosen.name(), ui.trace.properties().into_iter().map(entry).collect()) }
                { button("Find a violation", "primary", ui.on(Action::Begin)) }
            </div>
            <small>{ chosen.meaning() }</small>
            { outcome }
        </div>
    }
}

/// The state of a job that has no answer.
pub(super) fn progress(ui: &Ui) -> Html {
    if let Some(Reply::Refused(cause)) = ui.inquiry.reply.as_deref() {
        return html! { <p class="warning" role="alert">{ format!("Not searched: {cause}.") }</p> };
    }
    html! {
        if ui.inquiry.cancelled {
            <div class="row"><p>{ "Cancelled." }</p>{ button("Start again", "", ui.on(Action::Begin)) }</div>
        } else if ui.inquiry.pending().is_some() {
            <div class="row">
                <progress aria-label="Searching" max="100" value={((ui.inquiry.progress * 100.0) as u32).to_string()} />
                { button("Cancel", "", ui.on(Action::Cancel)) }
            </div>
        }
    }
}
