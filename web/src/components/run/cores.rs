//! Every process's core side by side, with the inputs in it and when each entered.

use corescope_model::notation::shorten;
use corescope_model::{Cut, Input, Model, Node, Process, ProcessSet, Time};
use corescope_protocols::Property;
use corescope_runs::{comparison, questions};
use yew::prelude::*;

use crate::components::controls::aria;
use crate::state::RunAction;
use crate::store::RunUi;

/// A run may have thousands of inputs. The table shows those nearest to the present.
const ROWS: usize = 24;
/// How many times a core's small picture covers.
const SPAN: i32 = 8;

pub(crate) fn cores(ui: &RunUi) -> Html {
    let (run, now) = (ui.run(), ui.core_time());
    let facts = ui.trace.facts();
    let past = facts.partition_point(|fact| fact.node.time <= now);
    let first = past.saturating_sub(ROWS - 4).min(facts.len().saturating_sub(ROWS));
    let inputs = &facts[first..facts.len().min(first + ROWS)];
    let acts = run.action().is_some() || run.choice().is_some();
    let rows = inputs.len() + usize::from(acts);
    let dissenters = comparison::dissenters(&ui.trace, ui.trace.reference().at(now));
    let processes = || run.everyone().iter();
    html! {
        <section class={classes!("cores", (run.n > 6).then_some("narrow"))} aria-label="Cores" tabindex="0">
            <table>
                <thead>
                    <tr>
                        <th scope="col"><h2>{ format!("Cores at time {now}") }</h2>if rows > 3 { <small>{ format!("{rows} rows ↓") }</small> }</th>
                        { for processes().map(|process| heading(ui, process, now, dissenters)) }
                    </tr>
                </thead>
                <tbody>
                    if acts { { decisions(ui) } }
                    { for inputs.iter().map(|input| row(ui, input, now, dissenters)) }
                </tbody>
            </table>
            if inputs.is_empty() {
                <p>{ "No inputs yet. Give one to a node with “Edit node”, and watch it enter the cores." }</p>
            } else if inputs.len() < facts.len() {
                <p>{ format!("The {ROWS} inputs nearest to time {now}, of {}.", facts.len()) }</p>
            }
        </section>
    }
}

/// A faulty core that differs is no cause for alarm, unless the protocol promised that it would not.
fn difference(ui: &RunUi, process: Process, dissenters: ProcessSet) -> Classes {
    let is_allowed =
        ui.trace.faulty().contains(process) && !ui.run().promises(Property::Uniformity);
    if dissenters.contains(process) {
        classes!("differs", is_allowed.then_some("allowed"))
    } else {
        Classes::new()
    }
}

fn heading(ui: &RunUi, process: Process, now: Time, dissenters: ProcessSet) -> Html {
    let (core, odd) = (ui.trace.core(process.at(now)), dissenters.contains(process));
    let reach = if core.is_empty() { "empty".into() } else { format!("to time {}", core.reach()) };
    let faulty = ui.trace.faulty_at(now).contains(process);
    let reach =
        if ui.trace.is_unreliable(process) { format!("{reach}, unreliable") } else { reach };
    html! {
        <th scope="col" class={difference(ui, process, dissenters)}>
            <button type="button" aria-pressed={aria(process == ui.selected.process)}
                title={format!("Core of {process}: {reach}")}
                onclick={ui.on(RunAction::Select(process.at(ui.selected.time)))}>
                { staircase(core, now.min(ui.trace.shared_core(now).reach() + SPAN / 2)) }
                <span>
                    <b translate="no">{ process.to_string() }</b>
                    if odd { <em>{ "≠" }<span>{ if faulty { " differs".into() } else { format!(" {}", ui.trace.reference()) } }</span></em> }
                    else if faulty { <em><span>{ "faulty" }</span></em> }
                    <small>{ reach }</small>
                </span>
            </button>
        </th>
    }
}

/// The last few times of `core`, a row for each process, as on the grid.
fn staircase(core: &Cut, now: Time) -> Html {
    let span = (now.0 + 1).min(SPAN);
    let widths: Vec<i32> =
        core.frontier().map(|node| (span - (now.0 - node.time.0)).clamp(0, span)).collect();
    let steps = widths.chunk_by(|a, b| a == b).map(|rows| format!("H{}v{}", rows[0], rows.len()));
    html! {
        <svg viewBox={format!("0 0 {span} {}", widths.len())} preserveAspectRatio="none" aria-hidden="true">
            <path d={format!("M0 0{}H0z", steps.collect::<String>())} />
        </svg>
    }
}

fn decisions(ui: &RunUi) -> Html {
    let cell = |process: Process| match ui.trace.decision(process) {
        Some(made) => html! {
            <td class={classes!((made.time <= ui.core_time()).then_some("acted"))}>
                { shorten(&made.value, 20) }<span>{ format!(" at time {}", made.time) }</span>
            </td>
        },
        None => html! { <td><span>{ "not by the end" }</span></td> },
    };
    html! { <tr><th scope="row"><b>{ "Action" }</b></th>{ for ui.run().everyone().iter().map(cell) }</tr> }
}

fn row(ui: &RunUi, fact: &Input, now: Time, dissenters: ProcessSet) -> Html {
    let moved = ui.state.notice.effect().is_some_and(|effect| effect.inputs.contains(fact));
    let (Node { process, time }, contested) = (fact.node, ui.trace.is_contested(fact));
    let origin = match ui.run().model {
        Model::Authenticated => format!("{process} claims, time {time}"),
        _ => format!("{process}, time {time}"),
    };
    let cells = match ui.trace.flaw(fact) {
        Some(flaw) => {
            html! { <td colspan={ui.run().n.to_string()}>{ format!("✗ Refused, {flaw}") }</td> }
        }
        None => ui
            .run()
            .everyone()
            .iter()
            .map(|process| cell(ui, fact, process.at(now), dissenters))
            .collect(),
    };
    html! {
        <tr class={classes!(contested.then_some("contested"))}>
            <th scope="row">
                <b translate="no" class={classes!(moved.then_some("changed"))} title={shorten(&fact.value, 400)}>{ shorten(&fact.value, 40) }</b>
                <small>{ origin }</small>
                if contested { <em>{ "≠ conflicting" }</em> }
            </th>
            { cells }
        </tr>
    }
}

fn cell(ui: &RunUi, fact: &Input, at: Node, dissenters: ProcessSet) -> Html {
    let held = ui.trace.holds(at, fact);
    let (sign, words, number) = match (ui.trace.entry(at.process, fact), ui.trace.due(at, fact)) {
        (Some(time), _) if held => ("✓ ", "since time ", time.to_string()),
        (_, Some(due)) => ("↓ ", "countdown ", (due.0 - at.time.0).to_string()),
        (Some(time), _) if time > at.time => ("", "enters at time ", time.to_string()),
        // Only a faulty process's core can lose something, or one that takes a shortcut.
        (Some(time), _) => ("✗ ", "gone since entering at ", time.to_string()),
        (None, _) => ("– ", "not by the end", String::new()),
    };
    let class = classes!(
        held.then_some("held"),
        (words == "countdown ").then_some("counting"),
        difference(ui, at.process, dissenters)
    );
    let title = format!("{words}{number}");
    let text = html! { <>{ sign }<span>{ words }</span>{ number }</> };
    html! {
        <td {class} {title}>
            if let Some(question) = questions::admission(&ui.trace, at.process, fact).filter(|_| held) {
                <button type="button" class="link" title="Show its chain" onclick={ui.on(RunAction::Ask(question))}>{ text }</button>
            } else { { text } }
        </td>
    }
}
