//! The Compare tab on another run: which messages differ, and what that does to the cores.

use corescope_course::{FAILURES, differences};
use corescope_model::notation::{list, ranges};
use corescope_model::{Edge, Time};
use corescope_runs::{Trace, comparison};
use yew::prelude::*;

use super::against::against;
use super::delays::delays;
use crate::state::{OtherRun, RunAction};
use crate::store::RunUi;

const LISTED: usize = 12;

pub(super) fn two_runs(ui: &RunUi, other: Option<&OtherRun>) -> Html {
    html! {
        <div class="sheet">
            <div class="row">{ against(ui, other.map_or("none", |it| &it.key)) }</div>
            if let Some(other) = other { { findings(ui, &other.trace) } }
            else { <p>{ "Set this run against one of My runs, or against the example that it came from." }</p> }
        </div>
    }
}

fn findings(ui: &RunUi, other: &Trace) -> Html {
    let mut aspects = differences(ui.run(), other.run());
    aspects.retain(|&aspect| aspect != FAILURES);
    let edges: Vec<Edge> = comparison::changes(&ui.trace, other, Time::START, ui.run().end())
        .take(LISTED + 1)
        .collect();
    let row = |&edge: &Edge| {
        html! {
            <tr>
                <th scope="row"><button type="button" class="link" title="Go there" onclick={ui.on(RunAction::Select(edge.head()))}>{ edge.to_string() }</button></th>
                <td>{ fate(&ui.trace, edge) }</td><td>{ fate(other, edge) }</td>
            </tr>
        }
    };
    let (me, have_cores) =
        (ui.selected.process, !ui.run().takes_steps() && !other.run().takes_steps());
    let cores = match &ui.differing[..] {
        [] => format!("The core of {me} is the same at every time that both runs have."),
        [time] => format!("The core of {me} differs at time {time}."),
        times => format!(
            "The core of {me} differs at times {}.",
            list(ranges(times.iter().map(|time| time.0), 3))
        ),
    };
    html! {
        <>
            if !aspects.is_empty() { <p>{ format!("The two runs differ in their {}.", list(aspects)) }</p> }
            if edges.is_empty() { <p>{ "Every message that both runs have fares alike." }</p> } else {
                <table class="standings changes">
                    <thead><tr><th>{ "Message" }</th><th>{ "This run" }</th><th>{ "The other" }</th></tr></thead>
                    <tbody>{ for edges.iter().take(LISTED).map(row) }</tbody>
                </table>
            }
            if edges.len() > LISTED { <small>{ format!("These are the first {LISTED}. All are yellow on the grid.") }</small> }
            if have_cores && other.run().everyone().contains(me) {
                <p class="finding">{ cores }</p>
                { delays(ui, other, ["This run".into(), "The other".into()]) }
            }
        </>
    }
}

fn fate(trace: &Trace, edge: Edge) -> &'static str {
    let mut lies = trace.run().lies.iter();
    if trace.graph().is_blocked(edge) {
        "blocked"
    } else if lies
        .any(|lie| (lie.round, lie.from) == (edge.round, edge.from) && lie.to.contains(edge.to))
    {
        "a lie"
    } else {
        "delivered"
    }
}
