//! Every process's core side by side, with the inputs in it and when each entered.

use corescope_engine::notation::shorten;
use corescope_engine::{Cut, Input, Process, Time};
use yew::prelude::*;

use super::{Props, aria};
use crate::state::Action;
use crate::store::Ui;

/// A run may have thousands of inputs. The table shows those nearest to the present.
const ROWS: usize = 24;
/// How many times a core's small picture covers.
const SPAN: i32 = 8;

#[function_component]
pub(crate) fn Cores(Props { ui }: &Props) -> Html {
    let (run, now) = (ui.run(), ui.core_time());
    let past = run.inputs_between(Time::START, now).len();
    let first = past.saturating_sub(ROWS - 4).min(run.inputs().len().saturating_sub(ROWS));
    let inputs = &run.inputs()[first..run.inputs().len().min(first + ROWS)];
    let processes = || run.everyone().iter();
    html! {
        <section class={classes!("cores", (run.n() > 7).then_some("narrow"))} aria-label="Cores" tabindex="0">
            <table>
                <thead>
                    <tr>
                        <th scope="col"><h2>{ format!("Cores at time {now}") }</h2></th>
                        { for processes().map(|process| heading(ui, process, now)) }
                    </tr>
                </thead>
                <tbody>
                    if run.action().is_some() { { decisions(ui) } }
                    { for inputs.iter().map(|input| row(ui, input, now)) }
                </tbody>
            </table>
            if inputs.is_empty() {
                <p>{ "No inputs yet. Give one to a node with “Edit node”, and watch it enter the cores." }</p>
            } else if inputs.len() < run.inputs().len() {
                <p>{ format!("The {ROWS} inputs nearest to time {now}, of {}.", run.inputs().len()) }</p>
            }
        </section>
    }
}

fn differs(ui: &Ui, process: Process, now: Time) -> bool {
    ui.trace.core(process.at(now)) != ui.trace.shared_core(now)
}

fn heading(ui: &Ui, process: Process, now: Time) -> Html {
    let (core, odd) = (ui.trace.core(process.at(now)), differs(ui, process, now));
    let reach = if core.is_empty() { "empty".into() } else { format!("to time {}", core.reach()) };
    let faulty = ui.trace.faulty_at(now).contains(process);
    let status = if ui.trace.is_unreliable(process) { "unreliable" } else { "faulty" };
    html! {
        <th scope="col" class={classes!(odd.then_some("differs"))}>
            <button type="button" aria-pressed={aria(process == ui.selected.process)}
                title={format!("Core of {process}: {reach}")}
                onclick={ui.on(Action::Select(process.at(ui.selected.time)))}>
                { staircase(core, now.min(ui.trace.shared_core(now).reach() + SPAN / 2)) }
                <span>
                    <b>{ process.to_string() }</b>
                    if odd { <em>{ "≠" }<span>{ " differs" }</span></em> }
                    else if faulty { <em><span>{ status }</span></em> }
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

fn decisions(ui: &Ui) -> Html {
    let cell = |process: Process| match ui.trace.decision(process) {
        Some(made) => html! {
            <td class={classes!((made.time <= ui.core_time()).then_some("acted"))}>
                { made.value }<span>{ format!(" at time {}", made.time) }</span>
            </td>
        },
        None => html! { <td><span>{ "not by the end" }</span></td> },
    };
    html! { <tr><th scope="row"><b>{ "Action" }</b></th>{ for ui.run().everyone().iter().map(cell) }</tr> }
}

fn row(ui: &Ui, input: &Input, now: Time) -> Html {
    let moved = ui.effect().is_some_and(|effect| effect.inputs.contains(input));
    let cell = |process: Process| {
        let held = ui.trace.holds(process.at(now), input);
        let (sign, words, time) = match ui.trace.entry(process, input) {
            Some(time) if held => ("✓ ", "since time ", time.to_string()),
            Some(time) if time > now => ("", "enters at time ", time.to_string()),
            // Only a faulty process's core can lose something.
            Some(time) => ("✗ ", "gone since entering at ", time.to_string()),
            None => ("", "not by the end", String::new()),
        };
        let class =
            classes!(held.then_some("held"), differs(ui, process, now).then_some("differs"));
        html! { <td {class} title={format!("{words}{time}")}>{ sign }<span>{ words }</span>{ time }</td> }
    };
    html! {
        <tr>
            <th scope="row">
                <b class={classes!(moved.then_some("changed"))} title={shorten(&input.value, 400)}>{ shorten(&input.value, 40) }</b>
                <small>{ format!("{}, time {}", input.node.process, input.node.time) }</small>
            </th>
            { for ui.run().everyone().iter().map(cell) }
        </tr>
    }
}
