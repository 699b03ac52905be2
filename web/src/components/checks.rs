//! The properties, as checked on this run.

use corescope_engine::{Check, Property, Verdict};
use yew::prelude::*;

use crate::state::Action;
use crate::store::Ui;

pub(crate) fn checks(ui: &Ui) -> Html {
    // Uniformity implies its weak form, and only the signature chains tell the two apart.
    let uniform = ui
        .trace
        .check()
        .iter()
        .any(|it| it.property == Property::Uniformity && it.violation().is_none());
    let telling = |check: &&Check| {
        check.property != Property::WeakUniformity || (ui.run().protocol().signs() && !uniform)
    };
    // Checked on request, and only when the search has reached the present.
    let rungs = ui.inquiry.searched(ui.selected.time);
    let optimality = rungs.map(|rungs| {
        ui.trace.optimality(&rungs.iter().map(|rung| rung.common.clone()).collect::<Vec<_>>())
    });
    html! {
        <section class="checks" aria-label="Properties of this run">
            { for ui.trace.warnings().into_iter().map(|warning| html! { <p class="warning">{ warning }</p> }) }
            if let Some(moment) = ui.trace.moment() { <p class="moment">{ moment.sentence }</p> }
            <ul>{ for ui.trace.check().iter().filter(telling).chain(&optimality).map(|check| item(ui, check)) }</ul>
        </section>
    }
}

fn item(ui: &Ui, check: &Check) -> Html {
    let (class, words) = match &check.verdict {
        Verdict::Holds => ("holds", "holds"),
        Verdict::NotYetDue(_) => ("pending", "not yet due"),
        Verdict::Violated(_) if check.promised => ("violated", "violated"),
        Verdict::Violated(_) => ("unpromised", "fails, but is not promised"),
    };
    let so_far = check.property == Property::Optimality
        && class == "holds"
        && ui.selected.time < ui.run().end();
    let place = check.violation().map(|violation| {
        let show = ui.on(Action::Select(violation.process.at(violation.time)));
        // One message is spelt out, so that a badly broken run does not crowd out the panel above.
        let violated = || ui.trace.check().iter().filter(|it| it.violation().is_some());
        if violated().find(|it| it.promised).or(violated().next()).is_none_or(|first| first == check) {
            html! { <button type="button" class="where" title="Go there" onclick={show}>{ &violation.message }</button> }
        } else {
            html! { <button type="button" class="where brief" title={violation.message.clone()} onclick={show}>{ format!("(time {})", violation.time) }</button> }
        }
    });
    html! {
        <li {class} title={check.property.meaning()}>
            { verdict(class, check.property.name(), words) }
            if so_far { <small>{ " so far" }</small> }
            { for place }
        </li>
    }
}

pub(super) fn verdict(class: &str, name: &str, words: &str) -> Html {
    let sign = match class {
        "holds" => "✓",
        "pending" => "…",
        _ => "✗",
    };
    html! { <><i aria-hidden="true">{ sign }</i><b>{ name.replace('-', " ") }</b>{ " " }<span>{ words }</span></> }
}
